#include "confusion.hpp"

#include "../../automata/budget.hpp"
#include "../../automata/sequences.hpp"

namespace laconic {
namespace {

/// A breadth-first search over pairs of a position in the real trace and the state of the imagined run. A move that
/// both runs take together adds nothing to the depth, so the result has the fewest moves that one run takes alone.
class Alignment {
public:
  Alignment(const Task& task, const ConfusionQuery& query) : task_(task), query_(query) {
    // A table of bits is quicker than hashing, unless clearing it would cost more than the search.
    const std::uint64_t cells = std::uint64_t{query.trace.size() + 1} * task.states.size();
    seen_bits_.resize(cells <= 1U << 20U ? static_cast<std::size_t>(cells) : 0);
    spend(1 + seen_bits_.size() / 512 + query.trace.size());
  }

  template <class Hidden> std::optional<Confusion> run(Hidden hidden) {
    if (reach(0, query_.start, no_index, no_event)) {
      return result();
    }
    for (std::uint32_t index = 0; index < nodes_.size(); ++index) {
      const Node node = nodes_[index];
      spend(4 + task_.automaton.edges(node.state).size());
      const auto follow = [&](const Automaton& automaton) {
        const auto edges = automaton.edges(node.state);
        return std::any_of(edges.begin(), edges.end(), [&](Edge edge) {
          return hidden(edge.event) && reach(node.position, edge.target, index, edge.event);
        });
      };
      const EventId coming = node.position < query_.trace.size() ? query_.trace[node.position] : no_event;
      if ((coming != no_event && hidden(coming) && reach(node.position + 1, node.state, index, coming)) ||
          follow(task_.automaton) || (query_.both_directions && follow(task_.backward))) {
        return result();
      }
    }
    return std::nullopt;
  }

private:
  struct Node {
    std::uint32_t position;
    StateId state;
    std::uint32_t parent;
    EventId alone;
  };

  bool claim(std::uint32_t position, StateId state) {
    if (seen_bits_.empty()) {
      return seen_.intern({position, state}).is_new;
    }
    auto bit = seen_bits_[position * task_.states.size() + state];
    const bool fresh = !bit;
    bit = true;
    return fresh;
  }

  /// Adds the node and all that joint moves lead to. True when the last one added is a goal.
  bool reach(std::uint32_t position, StateId state, std::uint32_t parent, EventId alone) {
    while (state != no_state && claim(position, state)) {
      nodes_.push_back({position, state, parent, alone});
      if (position == query_.trace.size()) {
        return query_.goal(state);
      }
      state = task_.automaton.next(state, query_.trace[position++]);
    }
    return false;
  }

  Confusion result() const {
    Confusion confusion{{}, nodes_.back().state};
    for (Node node = nodes_.back(); node.parent != no_index; node = nodes_[node.parent]) {
      confusion.events.push_back(node.alone);
    }
    sort_unique(confusion.events);
    return confusion;
  }

  const Task& task_;
  const ConfusionQuery& query_;
  std::vector<bool> seen_bits_;
  TupleTable seen_;
  std::vector<Node> nodes_;
};

} // namespace

std::optional<Confusion> find_confusion(const Task& task, const EventSet& alphabet, const ConfusionQuery& query) {
  auto best = Alignment(task, query).run([&alphabet](EventId event) { return !alphabet.contains(event); });
  constexpr std::size_t most_trimmed = 32;
  if (!best || best->events.size() < 2 || best->events.size() > most_trimmed) {
    return best;
  }
  for (const EventId spared : std::vector(best->events)) {
    if (!contains(best->events, spared)) {
      continue;
    }
    auto smaller =
        Alignment(task, query).run([&](EventId event) { return event != spared && contains(best->events, event); });
    if (smaller) {
      best = std::move(smaller);
    }
  }
  return best;
}

} // namespace laconic
