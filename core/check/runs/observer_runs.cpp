#include "observer_runs.hpp"

#include <cmath>

namespace laconic {
namespace {

std::vector<Witness> extras_by_beliefs(const AgentViews& views, Wanted wanted) {
  const Task& task = views.task();
  const std::vector<Tracker> trackers = observers_of(views, task.team.everyone());
  std::vector<Witness> found;
  std::vector<bool> reported(task.events.size());
  std::uint32_t last_node = no_index;
  each_belief(views, trackers, wanted.depth, [&](const SearchTree& tree, std::uint32_t node, const auto& belief) {
    for (const AgentId agent : task.agents()) {
      for (const Edge edge : trackers[agent].subsets->edges(id<StateId>(belief[agent]))) {
        if (found.size() < wanted.count && !reported[edge.event] && first_agent(task.owners(edge.event)) == agent &&
            !task.automaton.enables(id<StateId>(belief.back()), edge.event) &&
            beliefs_enable(trackers, belief, views.gatekeepers(edge.event) & ~only(agent), edge.event)) {
          reported[edge.event] = true;
          found.push_back({Witness::Kind::extra, tree.trace(node), edge.event, no_agent});
          // More witnesses help the optimiser, but are not worth an exponential search.
          last_node = std::min(last_node, 2 * node + 200);
        }
      }
    }
    return found.size() < wanted.count && node < last_node;
  });
  return found;
}

/// Searches the tuples of one imagined state for each gatekeeper, and last the real state.
class ImaginedRuns {
public:
  ImaginedRuns(const AgentViews& views, AgentSet gatekeepers) : views_(views), task_(views.task().automaton) {
    for (const AgentId agent : AgentsIn(gatekeepers)) {
      agents_.push_back(agent);
    }
  }

  /// A shortest run after which one of `events` is extra.
  std::optional<Witness> find(const std::vector<EventId>& events) {
    tree_.reach(std::vector<std::uint32_t>(agents_.size() + 1));
    // One layer holds the tuples of real runs of one length.
    for (std::uint32_t layer = 0; layer < tree_.size();) {
      for (std::uint32_t node = layer; node < tree_.size(); ++node) {
        if (auto witness = extra_at(node, events)) {
          return witness;
        }
        take_hidden_moves(node);
      }
      for (const auto end = static_cast<std::uint32_t>(tree_.size()); layer < end; ++layer) {
        take_real_moves(layer);
      }
    }
    return std::nullopt;
  }

private:
  using Tuple = std::vector<std::uint32_t>;

  Tuple tuple_of(std::uint32_t node) const { return {tree_.key(node).begin(), tree_.key(node).end()}; }

  std::optional<Witness> extra_at(std::uint32_t node, const std::vector<EventId>& events) const {
    const auto tuple = tree_.key(node);
    for (const EventId event : events) {
      const auto enables = [&](std::uint32_t state) { return task_.enables(id<StateId>(state), event); };
      if (!enables(tuple.back()) && std::all_of(tuple.begin(), tuple.end() - 1, enables)) {
        Trace trace = tree_.trace(node);
        std::erase(trace, no_event);
        return Witness{Witness::Kind::extra, std::move(trace), event, no_agent};
      }
    }
    return std::nullopt;
  }

  void take_hidden_moves(std::uint32_t node) {
    for (std::size_t index = 0; index < agents_.size(); ++index) {
      Tuple tuple = tuple_of(node);
      for (const Edge edge : task_.edges(id<StateId>(tuple[index]))) {
        if (!has_agent(views_.knowers(edge.event), agents_[index])) {
          tuple[index] = edge.target;
          tree_.reach(tuple, node, no_event);
        }
      }
    }
  }

  void take_real_moves(std::uint32_t node) {
    for (const Edge edge : task_.edges(id<StateId>(tree_.key(node).back()))) {
      Tuple tuple = tuple_of(node);
      tuple.back() = edge.target;
      for (std::size_t index = 0; index < agents_.size(); ++index) {
        if (has_agent(views_.knowers(edge.event), agents_[index])) {
          tuple[index] = task_.next(id<StateId>(tuple[index]), edge.event);
        }
      }
      if (std::find(tuple.begin(), tuple.end(), no_index) == tuple.end()) {
        tree_.reach(tuple, node, edge.event);
      }
    }
  }

  const AgentViews& views_;
  const Automaton& task_;
  std::vector<AgentId> agents_;
  SearchTree tree_;
};

bool imagined_runs_are_few(const AgentViews& views) {
  constexpr double most_tuples = 2e6;
  int most_gatekeepers = 1;
  for (const EventId event : views.task().events.ids()) {
    most_gatekeepers = std::max(most_gatekeepers, std::popcount(views.gatekeepers(event)));
  }
  return std::pow(static_cast<double>(views.task().states.size()), most_gatekeepers + 1) <= most_tuples;
}

} // namespace

std::vector<Witness> observer_extras(const AgentViews& views, Wanted wanted) {
  constexpr std::uint64_t work_for_beliefs = 1'000'000;
  if (!imagined_runs_are_few(views)) {
    return extras_by_beliefs(views, wanted);
  }
  std::vector<Witness> found;
  if (!within_work(work_for_beliefs, [&] { found = extras_by_beliefs(views, wanted); })) {
    return found;
  }
  for (const auto& [gatekeepers, events] : events_by_gatekeepers(views)) {
    if (auto witness = ImaginedRuns(views, gatekeepers).find(events); witness && witness->trace.size() < wanted.depth) {
      found.push_back(std::move(*witness));
    }
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const Witness& left, const Witness& right) { return left.trace.size() < right.trace.size(); });
  found.resize(std::min(found.size(), wanted.count));
  return found;
}

} // namespace laconic
