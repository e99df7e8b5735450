#include "dc4_tuples.hpp"

#include "../../automata/search_tree.hpp"
#include "../runs/confusion.hpp"

namespace laconic {
namespace {

class Dc4Search {
public:
  Dc4Search(const Task& task, AgentView& view, AgentId agent, Dc4Tuples& result)
      : task_(task), view_(view), agent_(agent), result_(result), futures_(task.automaton, view.alphabet()) {}

  void run(std::size_t most) {
    for (const auto& [source, outcomes] : forks()) {
      for (auto one = outcomes.begin(); one != outcomes.end(); ++one) {
        for (auto other = std::next(one); other != outcomes.end(); ++other) {
          if (result_.tuples.size() + result_.merges.size() >= most) {
            result_.complete = false;
            return;
          }
          explain(source.second, one->second, other->second);
        }
      }
    }
  }

private:
  using Sources = std::vector<StateId>;
  static constexpr std::size_t most_visited = 2000;

  /// For each local state and splitting event: the task states it leaves from, by the block it leads to.
  std::map<std::pair<StateId, EventId>, std::map<StateId, Sources>> forks() const {
    const std::vector<StateId>& class_of = view_.projection().class_of;
    const AgentView::Reduction& reduction = view_.reduction();
    const EventSet splitting = view_.splitting_events();
    std::map<std::pair<StateId, EventId>, std::map<StateId, Sources>> found;
    for (const StateId state : task_.automaton.states()) {
      spend(1 + 2 * task_.automaton.edges(state).size());
      for (const Edge edge : task_.automaton.edges(state)) {
        if (splitting.contains(edge.event) &&
            reduction.automaton.edges(reduction.block_of[class_of[state]], edge.event).size() > 1) {
          found[{class_of[state], edge.event}][reduction.block_of[class_of[edge.target]]].push_back(state);
        }
      }
    }
    return found;
  }

  /// The states that reach one of `sources` by hidden events; the traces run backwards.
  SearchTree ancestors(const Sources& sources) {
    SearchTree tree;
    for (std::size_t index = 0; index < sources.size() && index < most_visited / 2; ++index) {
      tree.reach({sources[index]});
    }
    for (std::uint32_t node = 0; node < tree.size() && tree.size() < most_visited; ++node) {
      for (const Edge edge : task_.backward.edges(id<StateId>(tree.key(node)[0]))) {
        if (!view_.alphabet().contains(edge.event)) {
          tree.reach({edge.target}, node, edge.event);
        }
      }
    }
    result_.complete = result_.complete && tree.size() < most_visited;
    return tree;
  }

  /// A shortest string that the agent can see from `one` and not from `other`.
  std::optional<Trace> difference(StateId one, StateId other) {
    // Each subset can be as large as the task.
    const std::size_t budget = std::clamp<std::size_t>(2'000'000 / task_.automaton.transition_count(), 2, most_visited);
    SearchTree tree;
    tree.reach({futures_.closure({one}), futures_.closure({other})});
    for (std::uint32_t node = 0; node < tree.size(); ++node) {
      if (node == budget) {
        result_.complete = false;
        break;
      }
      const auto theirs = id<StateId>(tree.key(node)[1]);
      for (const Edge edge : std::vector(futures_.edges(id<StateId>(tree.key(node)[0])))) {
        const StateId matched = futures_.next(theirs, edge.event);
        if (matched == no_state) {
          return joined(tree.trace(node), {edge.event});
        }
        if (matched != edge.target) {
          tree.reach({edge.target, matched}, node, edge.event);
        }
      }
    }
    return std::nullopt;
  }

  bool complete_tuple(Dc4Tuple& tuple) {
    const auto end = [&](const Trace& hidden) {
      return task_.automaton.next(task_.automaton.after(tuple.state, hidden), tuple.event);
    };
    for (int side = 0; side < 2; ++side) {
      if (auto seen = difference(end(tuple.first), end(tuple.second))) {
        tuple.difference = std::move(*seen);
        return true;
      }
      std::swap(tuple.first, tuple.second);
    }
    return false;
  }

  void explain(EventId event, const Sources& ones, const Sources& others) {
    const SearchTree left = ancestors(ones);
    const SearchTree right = ancestors(others);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> by_length;
    for (std::uint32_t node = 0; node < left.size(); ++node) {
      if (const std::uint32_t match = right.find(left.key(node)); match != no_index) {
        by_length.emplace_back(left.depth(node) + right.depth(match), node);
      }
    }
    std::sort(by_length.begin(), by_length.end());
    by_length.resize(std::min<std::size_t>(by_length.size(), 4));
    for (const auto& [length, node] : by_length) {
      Dc4Tuple tuple{
          id<StateId>(left.key(node)[0]), left.trace(node), right.trace(right.find(left.key(node))), event, agent_, {}};
      std::reverse(tuple.first.begin(), tuple.first.end());
      std::reverse(tuple.second.begin(), tuple.second.end());
      if (complete_tuple(tuple)) {
        result_.tuples.push_back(std::move(tuple));
        return;
      }
    }
    const auto is_other = [&others](StateId state) { return std::binary_search(others.begin(), others.end(), state); };
    Confusion merge = find_confusion(task_, view_.alphabet(), {ones.front(), {}, is_other, true}).value();
    result_.merges.push_back({ones.front(), merge.believed, event, agent_, std::move(merge.events)});
  }

  const Task& task_;
  AgentView& view_;
  AgentId agent_;
  Dc4Tuples& result_;
  Subsets futures_;
};

} // namespace

Dc4Tuples find_dc4_tuples(const AgentViews& views, std::size_t most) {
  Dc4Tuples result;
  for (const AgentId agent : views.task().agents()) {
    if (!views.mode().observer && !views[agent].is_determinate()) {
      Dc4Search(views.task(), views[agent], agent, result).run(most);
    }
  }
  return result;
}

} // namespace laconic
