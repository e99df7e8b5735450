#include "clashes.hpp"

#include "../../automata/bisimulation.hpp"
#include "../../automata/budget.hpp"

namespace laconic {
namespace {

class ClashFinder {
public:
  explicit ClashFinder(const Task& task)
      : task_(task), automaton_(task.automaton), futures_(automaton_), index_of_(task.events.size()),
        target_(task.events.size(), no_state) {}

  std::vector<Clash> run() {
    for (const StateId state : automaton_.states()) {
      for (const Edge edge : automaton_.edges(state)) {
        target_[edge.event] = edge.target;
      }
      for (const Edge edge : automaton_.edges(state)) {
        compare_with_others(state, edge);
      }
      for (const Edge edge : automaton_.edges(state)) {
        target_[edge.event] = no_state;
      }
    }
    std::vector<Clash> ordered;
    ordered.reserve(clashes_.size());
    for (const std::vector<std::uint32_t>& row : index_of_) {
      spend(row.size());
      for (const std::uint32_t index : row) {
        if (index != no_index) {
          ordered.push_back(clashes_[index]);
        }
      }
    }
    return ordered;
  }

private:
  bool owned_apart(EventId one, EventId other) const { return (task_.owners(one) & task_.owners(other)) == 0; }

  void compare_with_others(StateId state, Edge edge) {
    spend(automaton_.edges(edge.target).size() + 2 * automaton_.edges(state).size());
    for (const Edge following : automaton_.edges(edge.target)) {
      if (target_[following.event] == no_state && owned_apart(edge.event, following.event)) {
        note(edge.event, following.event, &Clash::order_at, state);
      }
    }
    for (const Edge other : automaton_.edges(state)) {
      if (other.event <= edge.event || !owned_apart(edge.event, other.event)) {
        continue;
      }
      const StateId in_order = automaton_.next(edge.target, other.event);
      const StateId swapped = automaton_.next(other.target, edge.event);
      if (in_order == no_state || swapped == no_state) {
        note(edge.event, other.event, &Clash::choice_at, state);
      }
      if (!futures_.same(in_order, swapped)) {
        note(edge.event, other.event, &Clash::order_at, state);
      }
    }
  }

  void note(EventId one, EventId other, StateId Clash::* where, StateId state) {
    const EventId first = std::min(one, other);
    const EventId second = std::max(one, other);
    index_of_[first].resize(task_.events.size(), no_index);
    std::uint32_t& index = index_of_[first][second];
    if (index == no_index) {
      index = static_cast<std::uint32_t>(clashes_.size());
      clashes_.push_back({first, second, no_state, no_state});
    }
    clashes_[index].*where = std::min(clashes_[index].*where, state);
  }

  const Task& task_;
  const Automaton& automaton_;
  Futures futures_;
  std::vector<std::vector<std::uint32_t>> index_of_;
  std::vector<StateId> target_;
  std::vector<Clash> clashes_;
};

} // namespace

bool Futures::same(StateId left, StateId right) {
  if (left == right || left == no_state || right == no_state) {
    return left == right;
  }
  if (block_of_.empty()) {
    block_of_ = bisimilarity(task_);
  }
  return block_of_[left] == block_of_[right];
}

std::vector<Clash> find_clashes(const Task& task) { return ClashFinder(task).run(); }

std::vector<Clash> violating_pairs(const Task& task, const LinkSet& links, const std::vector<Clash>& clashes) {
  std::vector<Clash> pairs;
  for (const Clash& clash : clashes) {
    spend();
    if (violates(task, links, clash)) {
      pairs.push_back(clash);
    }
  }
  return pairs;
}

std::vector<Valency> valencies(const Task& task, const LinkSet& links, const std::vector<Clash>& pairs) {
  const std::size_t agent_count = task.team.agents.size();
  std::vector<std::uint32_t> counts(task.events.size() * agent_count);
  const auto count_for = [&](EventId event, EventId partner) {
    for (const AgentId agent : AgentsIn(task.knowers(partner, links))) {
      ++counts[event * agent_count + agent];
    }
  };
  for (const Clash& pair : pairs) {
    spend();
    count_for(pair.first, pair.second);
    count_for(pair.second, pair.first);
  }
  spend(counts.size() / 8);
  std::vector<Valency> result;
  for (std::size_t index = 0; index < counts.size(); ++index) {
    if (counts[index] > 0) {
      result.push_back({{id<EventId>(index / agent_count), id<AgentId>(index % agent_count)}, counts[index]});
    }
  }
  std::stable_sort(result.begin(), result.end(),
                   [](const Valency& left, const Valency& right) { return left.count > right.count; });
  return result;
}

} // namespace laconic
