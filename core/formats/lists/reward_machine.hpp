#pragma once

#include "../format_table.hpp"

namespace laconic {

/// Reward machines and .fsm files both begin with a number, so telling the one takes ruling out the other.
bool opens_as_reward_machine(const Opening& opening);

} // namespace laconic
