#include "projection.hpp"

#include "budget.hpp"
#include "disjoint_sets.hpp"

#include <array>

namespace laconic {
namespace {

std::vector<StateId> merged_classes(const Automaton& task, const EventSet& alphabet) {
  DisjointSets<StateId> classes(task.state_count());
  for (const StateId state : task.states()) {
    spend(1 + task.edges(state).size() / 2);
    StateId mine = classes.root(state);
    for (const Edge edge : task.edges(state)) {
      if (!alphabet.contains(edge.event)) {
        mine = classes.join(mine, edge.target);
      }
    }
  }
  return std::move(classes).numbered();
}

} // namespace

Projection project(const Automaton& task, const EventSet& alphabet) {
  std::vector<StateId> class_of = merged_classes(task, alphabet);
  const std::size_t count = class_of.empty() ? 0 : *std::max_element(class_of.begin(), class_of.end()) + std::size_t{1};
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
