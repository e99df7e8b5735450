#include "exact_view.hpp"

#include "../automata/sequences.hpp"

namespace laconic {

Bdd ExactView::allowing(EventId event, const Bdd& set) const {
  Bdd states;
  for (const Transition& move : moves) {
    if (move.event == event) {
      states |= possible[move.source] & set;
    }
  }
  return states;
}

std::optional<ExactView> view_through(const StateSpace& space, const std::vector<EventId>& seen,
                                      std::size_t most_states) {
  std::vector<EventId> unseen = space.events();
  std::erase_if(unseen, [&seen](EventId event) { return contains(seen, event); });
  Sweep sweep(space, Direction::forwards, unseen);
  ExactView view;
  std::unordered_map<std::uint32_t, StateId> states;
  const auto state_after = [&](const Bdd& set) {
    const Bdd possible = sweep.closure(set, Bdd::everything());
    const auto [entry, is_new] = states.emplace(possible.identity(), id<StateId>(states.size()));
    if (is_new) {
      view.possible.push_back(possible);
    }
    return entry->second;
  };
  for (StateId from = state_after(space.start()); from < states.size(); from = id<StateId>(from + 1)) {
    for (const EventId event : seen) {
      if (const Bdd next = space.step(Direction::forwards, event, view.possible[from]); !next.empty()) {
        view.moves.push_back({from, event, state_after(next)});
      }
    }
    if (states.size() > most_states) {
      return std::nullopt;
    }
  }
  return view;
}

} // namespace laconic
