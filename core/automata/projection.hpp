#pragma once

#include "automaton.hpp"
#include "event_set.hpp"

namespace laconic {

struct Projection {
  Automaton automaton;
  /// The local state of each task state. Local states are numbered by their first member.
  std::vector<StateId> class_of;
};

/// The task as one agent sees it: states joined by events outside `alphabet` are merged.
/// This is the paper's natural projection, and its result may be nondeterministic. The classes are found with
/// union-find, so the time is nearly linear in the number of transitions.
Projection project(const Automaton& task, const EventSet& alphabet);

} // namespace laconic
