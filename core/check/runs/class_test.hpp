#pragma once

#include "../../automata/budget.hpp"
#include "../agent_views.hpp"

#include <utility>

namespace laconic {

/// Whether, at `state`, each of `agents` is in a class that enables `event`.
inline bool classes_enable(const AgentViews& views, AgentSet agents, StateId state, EventId event) {
  for (const AgentId agent : AgentsIn(agents)) {
    if (!views[agent].class_enables(state, event)) {
      return false;
    }
  }
  return true;
}

/// The class test finds most `extra` witnesses in one pass over the task. An agent's class of a state is the set of
/// states that it merges with it, and the agent can always be in that class. So if the task forbids an event at a
/// state, while the class of every gatekeeper enables it, the team can do it there. When every local task is bisimilar
/// to a deterministic one, there is no other `extra` witness.
///
/// Visits each such (state, event), nearest states first, until `visit` returns false. With `once_each`, an event is
/// visited only at its nearest state.
template <class Visit> void each_class_extra(const AgentViews& views, Visit visit, bool once_each = false) {
  const Task& task = views.task();
  struct Lookup {
    const std::vector<StateId>* class_of;
    const Automaton* enabled;
  };
  std::vector<Lookup> lookups;
  for (const AgentId agent : task.agents()) {
    lookups.push_back({&views[agent].projection().class_of, &views[agent].enabled()});
  }
  // Each event is looked at by one agent, its first owner.
  std::vector<AgentId> looked_at_by;
  for (const EventId event : task.events.ids()) {
    looked_at_by.push_back(first_agent(task.owners(event)));
  }
  std::vector<StateId> allowed_at(task.events.size(), no_state);
  std::size_t work = 0;
  for (const StateId state : task.automaton.states()) {
    spend(std::exchange(work, 0) / 2);
    for (const Edge edge : task.automaton.edges(state)) {
      allowed_at[edge.event] = state;
    }
    for (const AgentId agent : task.agents()) {
      const auto enabled = lookups[agent].enabled->edges((*lookups[agent].class_of)[state]);
      work += 1 + enabled.size();
      for (const Edge edge : enabled) {
        if (looked_at_by[edge.event] != agent || allowed_at[edge.event] == state ||
            !classes_enable(views, views.gatekeepers(edge.event) & ~only(agent), state, edge.event)) {
          continue;
        }
        if (!visit(state, edge.event)) {
          return;
        }
        looked_at_by[edge.event] = once_each ? no_agent : agent;
      }
    }
  }
}

} // namespace laconic
