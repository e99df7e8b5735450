#pragma once

#include "../../automata/limits.hpp"
#include "../../automata/search_tree.hpp"
#include "../agent_views.hpp"

namespace laconic {

/// How much to look for: at most `count` witnesses, with traces shorter than `depth`.
struct Wanted {
  std::size_t count = 1;
  std::uint32_t depth = no_index;
};

/// An agent whose belief a search follows. Its belief is the set of states that it may be in, as a state of `subsets`.
struct Tracker {
  AgentId agent;
  Subsets* subsets;
};

/// The observer of each of `agents`.
inline std::vector<Tracker> observers_of(const AgentViews& views, AgentSet agents) {
  std::vector<Tracker> trackers;
  for (const AgentId agent : AgentsIn(agents)) {
    trackers.push_back({agent, &views[agent].observer()});
  }
  return trackers;
}

/// Runs the task together with the beliefs of the tracked agents, breadth first, until `visit` returns false.
/// It gets the search tree, a node of it, and that node's tuple: each tracker's belief, and last the task's state.
template <class Visit>
void each_belief(const AgentViews& views, const std::vector<Tracker>& trackers, std::uint32_t depth, Visit visit) {
  SearchTree tree;
  std::vector<std::uint32_t> from(trackers.size() + 1);
  std::vector<std::uint32_t> to = from;
  tree.reach(from);
  for (std::uint32_t node = 0; node < tree.size() && tree.depth(node) < depth; ++node) {
    from.assign(tree.key(node).begin(), tree.key(node).end());
    if (!visit(tree, node, from)) {
      return;
    }
    for (const Edge edge : views.task().automaton.edges(id<StateId>(from.back()))) {
      const AgentSet knowers = views.knowers(edge.event);
      for (std::size_t index = 0; index < trackers.size(); ++index) {
        const auto subset = id<StateId>(from[index]);
        to[index] =
            has_agent(knowers, trackers[index].agent) ? trackers[index].subsets->next(subset, edge.event) : subset;
      }
      to.back() = edge.target;
      tree.reach(to, node, edge.event);
    }
    limits::states.enforce(tree.size(), "the team");
    limits::members.enforce(tree.item_count(), "the team");
  }
}

/// Whether each tracked agent among `agents` enables `event` in its belief.
inline bool beliefs_enable(const std::vector<Tracker>& trackers, std::span<const std::uint32_t> beliefs,
                           AgentSet agents, EventId event) {
  for (std::size_t index = 0; index < trackers.size(); ++index) {
    if (has_agent(agents, trackers[index].agent) &&
        trackers[index].subsets->next(id<StateId>(beliefs[index]), event) == no_state) {
      return false;
    }
  }
  return true;
}

/// The events, sorted into sets that have the same gatekeepers.
inline std::map<AgentSet, std::vector<EventId>> events_by_gatekeepers(const AgentViews& views) {
  std::map<AgentSet, std::vector<EventId>> events;
  for (const EventId event : views.task().events.ids()) {
    events[views.gatekeepers(event)].push_back(event);
  }
  return events;
}

} // namespace laconic
