#pragma once

#include "../check/runs/confusion.hpp"
#include "../check/runs/remedies.hpp"
#include "../optimiser/constraint.hpp"

namespace laconic {

/// Checks links on one automaton, with instant messages, and turns each witness into a constraint.
///
/// Against an extra event, each agent has a confusion: events such that, if it knows none of them, it cannot tell the
/// real run from one after which the event is allowed. So some gatekeeper must know an event of its confusion.
/// Against a blocked event, the agent must learn an event that it confused, or stop hearing the blocked event, or stop
/// hearing one of those that keep its mistaken state apart from every state that enables it.
class Refuter {
public:
  /// `possible_gatekeepers` has an entry for each event.
  Refuter(const Task& task, Mode mode, std::vector<AgentSet> possible_gatekeepers);

  /// Constraints that `links` break, many and short. There are none exactly when the task is decomposable.
  std::vector<Constraint> refute(const LinkSet& links);

private:
  std::vector<Witness> witnesses() const;
  std::vector<StateId> nearest_extras(EventId event) const;
  Constraint against_extra(const Witness& witness) const;
  Constraint against_blocked(const Witness& witness) const;
  std::vector<EventId> border_of(AgentId agent, StateId state, EventId event) const;

  const Task& task_;
  AgentViews views_;
  std::vector<AgentSet> possible_gatekeepers_;
  std::vector<EventSet> owned_;
  std::vector<std::vector<StateId>> enabling_;
};

/// Finds the events of a confusion for an agent with the given alphabet, if it has one.
using ConfusionFinder = std::function<std::optional<std::vector<EventId>>(AgentId, const EventSet& alphabet)>;

/// The constraint that one of the `possible` gatekeepers can refuse `event`. The `present` ones are confused under
/// `links`, and come first; the others are asked about the events that they own.
Constraint refusal_constraint(const Task& task, const LinkSet& links, EventId event, AgentSet present,
                              AgentSet possible, const ConfusionFinder& confusion_of);

} // namespace laconic
