#include "stray_runs.hpp"

#include "../../automata/limits.hpp"
#include "../../automata/search_tree.hpp"
#include "class_test.hpp"

namespace laconic {
namespace {

/// Visits the pairs (task state, reduced local state) that a string of the task can lead to, breadth first.
template <class Visit> void each_pair(const Task& task, AgentView& view, const Wanted& wanted, Visit visit) {
  const Automaton& local = view.reduction().automaton;
  SearchTree tree;
  tree.reach({0, 0});
  for (std::uint32_t node = 0; node < tree.size() && tree.depth(node) < wanted.depth; ++node) {
    const auto state = id<StateId>(tree.key(node)[0]);
    const auto position = id<StateId>(tree.key(node)[1]);
    if (!visit(tree, node, state, position)) {
      return;
    }
    for (const Edge edge : task.automaton.edges(state)) {
      if (!view.alphabet().contains(edge.event)) {
        tree.reach({edge.target, position}, node, edge.event);
        continue;
      }
      for (const Edge move : local.edges(position, edge.event)) {
        tree.reach({edge.target, move.target}, node, edge.event);
      }
    }
    // The task's own states do not count, so that a large task is not refused for its size alone.
    limits::states.enforce(tree.size() - std::min(tree.size(), task.states.size()), "the team");
  }
}

/// The gatekeepers of `event` whose class at `state` refuses it.
AgentSet refusing_classes(const AgentViews& views, StateId state, EventId event) {
  AgentSet refusing = 0;
  for (const AgentId agent : AgentsIn(views.gatekeepers(event))) {
    refusing |= views[agent].class_enables(state, event) ? 0 : only(agent);
  }
  return refusing;
}

/// For each forbidden (state, event) that several classes refuse: which of those agents can stray and enable it.
using Suspects = std::map<std::pair<StateId, EventId>, AgentSet>;

void find_lone_strays(const AgentViews& views, AgentId agent, Wanted& wanted, Suspects& suspects,
                      std::vector<Witness>& found) {
  const Task& task = views.task();
  AgentView& view = views[agent];
  std::size_t count = 0;
  each_pair(task, view, wanted, [&](const SearchTree& tree, std::uint32_t node, StateId state, StateId position) {
    if (position == view.reduction().block_of[view.projection().class_of[state]]) {
      return true;
    }
    for (const Edge edge : view.reduction().enabled.edges(position)) {
      if (!has_agent(views.gatekeepers(edge.event), agent) || view.class_enables(state, edge.event)) {
        continue;
      }
      if (refusing_classes(views, state, edge.event) != only(agent)) {
        suspects[{state, edge.event}] |= only(agent);
        limits::states.enforce(suspects.size(), "the team");
        continue;
      }
      found.push_back({Witness::Kind::extra, tree.trace(node), edge.event, no_agent});
      if (++count == wanted.count) {
        wanted.depth = tree.depth(node);
        return false;
      }
    }
    return true;
  });
}

void find_joint_stray(const AgentViews& views, std::uint32_t depth, Suspects& suspects, std::vector<Witness>& found) {
  std::erase_if(suspects, [&views](const auto& suspect) {
    return suspect.second != refusing_classes(views, suspect.first.first, suspect.first.second);
  });
  AgentSet involved = 0;
  for (const auto& suspect : suspects) {
    involved |= suspect.second;
  }
  if (involved == 0) {
    return;
  }
  std::vector<Subsets> subsets;
  subsets.reserve(limits::agents.most);
  std::vector<Tracker> trackers;
  for (const AgentId agent : AgentsIn(involved)) {
    trackers.push_back({agent, &subsets.emplace_back(views[agent].reduction().automaton, views[agent].alphabet())});
  }
  each_belief(views, trackers, depth, [&](const SearchTree& tree, std::uint32_t node, const auto& belief) {
    const auto state = id<StateId>(belief.back());
    for (auto at = suspects.lower_bound({state, EventId{0}}); at != suspects.end() && at->first.first == state; ++at) {
      const EventId event = at->first.second;
      if (beliefs_enable(trackers, belief, at->second, event)) {
        found.push_back({Witness::Kind::extra, tree.trace(node), event, no_agent});
        return false;
      }
    }
    return true;
  });
}

} // namespace

std::vector<Witness> blocked_runs(const AgentViews& views, AgentId agent, Wanted wanted) {
  std::vector<Witness> found;
  AgentView& view = views[agent];
  if (view.is_determinate()) {
    return found;
  }
  const Task& task = views.task();
  TupleTable reported;
  each_pair(task, view, wanted, [&](const SearchTree& tree, std::uint32_t node, StateId state, StateId position) {
    for (const Edge edge : task.automaton.edges(state)) {
      if (found.size() < wanted.count && view.alphabet().contains(edge.event) &&
          !view.reduction().enabled.enables(position, edge.event) && reported.intern({state, edge.event}).is_new) {
        found.push_back({Witness::Kind::blocked, tree.trace(node), edge.event, agent});
      }
    }
    return found.size() < wanted.count;
  });
  return found;
}

std::vector<Witness> stray_extras(const AgentViews& views, Wanted wanted) {
  std::vector<Witness> found;
  Suspects suspects;
  for (const AgentId agent : views.task().agents()) {
    if (!views[agent].is_determinate()) {
      find_lone_strays(views, agent, wanted, suspects, found);
    }
  }
  for (const Witness& witness : found) {
    wanted.depth = std::min(wanted.depth, static_cast<std::uint32_t>(witness.trace.size()));
  }
  find_joint_stray(views, wanted.depth, suspects, found);
  std::stable_sort(found.begin(), found.end(),
                   [](const Witness& left, const Witness& right) { return left.trace.size() < right.trace.size(); });
  found.resize(std::min(found.size(), wanted.count));
  return found;
}

} // namespace laconic
