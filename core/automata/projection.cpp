#include "projection.hpp"

#include "budget.hpp"

#include <array>

namespace laconic {
namespace {

std::vector<StateId> merged_classes(const Automaton& task, const EventSet& alphabet, std::size_t& count) {
  std::vector<StateId> parent(task.state_count());
  for (const StateId state : task.states()) {
    parent[state] = state;
  }
  const auto root = [&parent](StateId state) {
    while (parent[state] != state) {
      state = parent[state] = parent[parent[state]];
    }
    return state;
  };
  for (const StateId state : task.states()) {
    spend(1 + task.edges(state).size() / 2);
    StateId mine = root(state);
    for (const Edge edge : task.edges(state)) {
      if (!alphabet.contains(edge.event)) {
        const StateId theirs = root(edge.target);
        parent[std::max(mine, theirs)] = std::min(mine, theirs);
        mine = std::min(mine, theirs);
      }
    }
  }
  // A parent always precedes its child, so one pass turns parents into class numbers.
  for (const StateId state : task.states()) {
    parent[state] = parent[state] == state ? id<StateId>(count++) : parent[parent[state]];
  }
  return parent;
}

} // namespace

Projection project(const Automaton& task, const EventSet& alphabet) {
  std::size_t count = 0;
  std::vector<StateId> class_of = merged_classes(task, alphabet, count);
  // Many transitions of a large task give the same local one. This cache drops most repeats before they are sorted.
  std::array<Transition, 256> recent{};
  recent.fill({no_state, no_event, no_state});
  std::vector<Transition> transitions;
  for (const StateId state : task.states()) {
    spend();
    for (const Edge edge : task.edges(state)) {
      if (alphabet.contains(edge.event)) {
        const Transition local{class_of[state], edge.event, class_of[edge.target]};
        Transition& slot = recent[(local.source * 37U + local.event * 11U + local.target) % recent.size()];
        if (slot != local) {
          transitions.push_back(slot = local);
        }
      }
    }
  }
  return {Automaton(count, transitions), std::move(class_of)};
}

} // namespace laconic
