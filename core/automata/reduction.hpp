#pragma once

#include "automaton.hpp"
#include "event_set.hpp"

namespace laconic {

/// Supervisor reduction (Su and Wonham 2004). Two states merge when neither has an event that the other must refuse,
/// and their successors can merge too. The result has every run of the deterministic `automaton`, and after each it
/// still refuses what it must. It is small, and need not be the smallest.
Automaton reduced(const Automaton& automaton, const std::vector<EventSet>& must_refuse);

} // namespace laconic
