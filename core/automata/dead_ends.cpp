#include "dead_ends.hpp"

#include "budget.hpp"
#include <algorithm>
#include <functional>

namespace laconic {
namespace {

/// Adds the states that `follows` leads to from those that are in `set`.
template <class Follows> void spread(const Automaton& automaton, std::vector<bool>& set, Follows follows) {
  std::vector<StateId> pending;
  for (const StateId state : automaton.states()) {
    if (set[state]) {
      pending.push_back(state);
    }
  }
  while (!pending.empty()) {
    const auto edges = automaton.edges(pending.back());
    pending.pop_back();
    spend(1 + edges.size());
    for (const Edge edge : edges) {
      if (!set[edge.target] && follows(edge)) {
        set[edge.target] = true;
        pending.push_back(edge.target);
      }
    }
  }
}

} // namespace

StateId first_dead_end(const Automaton& backward, const std::vector<bool>& marked) {
  std::vector<bool> can_finish = marked;
  spread(backward, can_finish, [](Edge) { return true; });
  const auto found = std::find(can_finish.begin(), can_finish.end(), false);
  return found == can_finish.end() ? no_state : id<StateId>(found - can_finish.begin());
}

std::vector<bool> states_to_keep(const Automaton& backward, const std::vector<bool>& marked,
                                 const std::vector<bool>& uncontrollable) {
  std::vector<bool> kept(marked.size(), true);
  for (std::vector<bool> before; before != kept;) {
    before = kept;
    std::transform(before.begin(), before.end(), marked.begin(), kept.begin(), std::logical_and<>());
    spread(backward, kept, [&before](Edge edge) { return before[edge.target]; });
    kept.flip();
    spread(backward, kept, [&uncontrollable](Edge edge) { return uncontrollable[edge.event]; });
    kept.flip();
  }
  return kept;
}

} // namespace laconic
