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

/// For each agent and each of its classes, a bit for each event that it holds back there. Empty unless the events fit
/// in a word, and the task is large enough to repay the effort.
inline std::vector<std::vector<std::uint64_t>> events_held_back(const AgentViews& views) {
  constexpr std::size_t fewest_states = 1000;
  const Task& task = views.task();
  std::vector<std::vector<std::uint64_t>> held_back;
  for (const AgentId agent :
       AgentsIn(task.events.size() <= 64 && task.states.size() > fewest_states ? task.team.everyone() : 0)) {
    std::uint64_t kept = 0;
    for (const EventId event : task.events.ids()) {
      kept |= std::uint64_t{has_agent(views.gatekeepers(event), agent)} << event;
    }
    std::vector<std::uint64_t>& of_class = held_back.emplace_back(views[agent].enabled().state_count(), kept);
    for (const Transition move : views[agent].enabled().transitions()) {
      of_class[move.source] &= ~(std::uint64_t{1} << move.event);
    }
  }
  return held_back;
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
  const auto held_back = events_held_back(views);
  std::size_t work = 0;
  for (const StateId state : task.automaton.states()) {
    spend(std::exchange(work, 0) / 2);
    std::uint64_t accounted_for = 0;
    for (const Edge edge : task.automaton.edges(state)) {
      allowed_at[edge.event] = state;
      accounted_for |= std::uint64_t{1} << edge.event % 64;
    }
    for (std::size_t agent = 0; agent < held_back.size(); ++agent, ++work) {
      accounted_for |= held_back[agent][(*lookups[agent].class_of)[state]];
    }
    if (!held_back.empty() && accounted_for == UINT64_MAX >> (64 - task.events.size())) {
      continue;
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
