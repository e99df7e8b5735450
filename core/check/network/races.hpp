#pragma once

#include "../mode.hpp"

#include <functional>

namespace laconic {

/// Two events that are enabled together somewhere, and do not commute there: one order is impossible, or the two
/// orders have different futures. `first` < `second`.
struct Race {
  EventId first = no_event;
  EventId second = no_event;
  /// The nearest such state. In a task in parts it is a state of a group, and means nothing outside it.
  StateId at = no_state;

  bool same_events(const Race& other) const { return first == other.first && second == other.second; }
};

/// Whether two events that `state` enables fail to commute there.
using RaceTest = std::function<bool(StateId state, EventId first, EventId second)>;

/// The test for one automaton. It minimises the automaton once, when first needed.
RaceTest race_test(const Automaton& automaton);

/// The races between events that no agent owns both of, nearest first. They do not depend on the links.
std::vector<Race> find_races(const Task& task, const RaceTest& is_race);

/// Whether the two events have no gatekeeper in common, so that nobody decides which goes first.
inline bool is_unsettled(const Task& task, const LinkSet& links, const Race& race) {
  const Mode delay{.delay = true};
  return (gatekeepers(task, links, delay, race.first) & gatekeepers(task, links, delay, race.second)) == 0;
}

/// Whether no approval can settle it, because both events are uncontrollable.
inline bool is_hopeless(const Task& task, const Race& race) {
  return task.traits[race.first].uncontrollable && task.traits[race.second].uncontrollable;
}

} // namespace laconic
