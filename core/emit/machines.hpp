#pragma once

#include "../task/task.hpp"

namespace laconic::emitting {

/// A minimal deterministic automaton. It takes part only in `events`, and ignores all others.
struct View {
  Automaton automaton;
  std::vector<EventId> events;

  bool has(EventId event) const { return std::binary_search(events.begin(), events.end(), event); }
};

/// An agent's local task, as views side by side: one for a plain task, and one for each group of a task in parts.
/// Views that refuse nothing, and repeats of a view, are left out.
using Machine = std::vector<View>;

std::vector<Machine> machines_of(const Task& task);

/// Who takes part in an event. The three sets are disjoint.
struct Route {
  AgentSet owners = 0;
  AgentSet approvers = 0;
  AgentSet listeners = 0;

  AgentSet gatekeepers() const { return owners | approvers; }
  AgentSet knowers() const { return gatekeepers() | listeners; }
};

Route route_of(const Task& task, EventId event);

} // namespace laconic::emitting
