#pragma once

#include "../agent_views.hpp"

#include <functional>

namespace laconic {

/// Where a team must refuse which events. States that must be treated alike share a class.
struct Duties {
  std::vector<StateId> class_of;
  /// It must give the same answer for all states of a class.
  std::function<bool(StateId state, EventId event)> must_refuse;
};

/// For a whole task: refuse what it forbids, with states that have the same future as one class.
Duties duties_of(const Automaton& task);

/// An event that must be refused, while each of its gatekeepers enables it after some run.
struct Doubt {
  EventId event = no_event;
  /// One run for each gatekeeper, in the order of the agents. They all end in one class.
  std::vector<Trace> runs;
};

/// Failures with instant messages (condition N1): all gatekeepers enable the event after one and the same run.
/// At most one for each event.
std::vector<Doubt> find_unrefused(const AgentViews& views, const Duties& duties);

/// Failures of condition N3. With delays, two gatekeepers can see the same events in different orders, so each may
/// have its own run. There are none only if N1 holds too. At most one for each event.
std::vector<Doubt> find_doubts(const AgentViews& views, const Duties& duties);

} // namespace laconic
