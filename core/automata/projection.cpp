#include "projection.hpp"

#include "budget.hpp"
#include "disjoint_sets.hpp"

#include <array>

namespace laconic {

Projection project(const Automaton& task, const EventSet& alphabet) {
  DisjointSets<StateId> classes(task.state_count());
  std::vector<Transition> transitions;
  std::size_t seen = 0;
  for (const StateId state : task.states()) {
    const auto edges = task.edges(state);
    spend(2 + edges.size() / 2);
    if (transitions.size() <= seen + edges.size()) {
      transitions.resize(2 * (seen + edges.size()));
    }
    StateId mine = classes.root(state);
    // A processor cannot predict which events are visible, so both kinds take the same path.
    for (const Edge edge : edges) {
      const bool is_visible = alphabet.contains(edge.event);
      transitions[seen] = {state, edge.event, edge.target};
      seen += is_visible ? 1 : 0;
      if (const StateId merged = std::array{edge.target, mine}[is_visible]; !classes.is_just_below(merged, mine)) {
        mine = classes.join(mine, merged);
      }
    }
  }
  std::vector<StateId> class_of = std::move(classes).numbered();
  const std::size_t count = class_of.empty() ? 0 : *std::max_element(class_of.begin(), class_of.end()) + std::size_t{1};
  // Many transitions of a large task give the same local one. This cache drops most repeats before they are sorted.
  std::array<Transition, 256> recent{};
  recent.fill({no_state, no_event, no_state});
  std::size_t kept = 0;
  for (const Transition move : std::span(transitions).first(seen)) {
    const Transition local{class_of[move.source], move.event, class_of[move.target]};
    if (Transition& slot = recent[(local.source * 37U + local.event * 11U + local.target) % recent.size()];
        slot != local) {
      transitions[kept++] = slot = local;
    }
  }
  return {Automaton(count, std::span(transitions).first(kept)), std::move(class_of)};
}

} // namespace laconic
