#pragma once

#include "agent_views.hpp"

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

/// The class test: visits each (state, event) that the task forbids while the class of every gatekeeper enables it,
/// nearest states first, until `visit` returns false. Each is an `extra` witness, and when every local task is
/// determinate there are no others.
template <class Visit> void each_class_extra(const AgentViews& views, Visit visit) {
  const Task& task = views.task();
  struct Lookup {
    const std::vector<StateId>* class_of;
    const Automaton* enabled;
  };
  std::vector<Lookup> lookups;
  for (const AgentId agent : task.agents()) {
    lookups.push_back({&views[agent].projection().class_of, &views[agent].enabled()});
  }
  std::vector<StateId> allowed_at(task.events.size(), no_state);
  for (const StateId state : task.automaton.states()) {
    for (const Edge edge : task.automaton.edges(state)) {
      allowed_at[edge.event] = state;
    }
    for (const AgentId agent : task.agents()) {
      for (const Edge edge : lookups[agent].enabled->edges((*lookups[agent].class_of)[state])) {
        if (allowed_at[edge.event] == state || first_agent(task.owners(edge.event)) != agent) {
          continue;
        }
        if (classes_enable(views, views.gatekeepers(edge.event) & ~only(agent), state, edge.event) &&
            !visit(state, edge.event)) {
          return;
        }
      }
    }
  }
}

} // namespace laconic
