#pragma once

#include "automaton.hpp"

namespace laconic {

/// The first state that cannot reach a marked one, or `no_state`. `backward` has each transition reversed.
StateId first_dead_end(const Automaton& backward, const std::vector<bool>& marked);

/// The most states that can all reach a marked one among them, and that no uncontrollable event leaves.
std::vector<bool> states_to_keep(const Automaton& backward, const std::vector<bool>& marked,
                                 const std::vector<bool>& uncontrollable);

} // namespace laconic
