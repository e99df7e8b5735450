#pragma once

#include "state_space.hpp"

namespace laconic {

/// Guards that keep a system within `kept`, which must be all reachable within itself from `starts`. Each line is short
/// enough to read: it rules out one combination of the states of a few parts.
std::vector<Rule> guards_for(const StateSpace& space, const Bdd& starts, const Bdd& kept);

} // namespace laconic
