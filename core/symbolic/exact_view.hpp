#pragma once

#include "sweep.hpp"

#include <optional>

namespace laconic {

/// All runs of a system as they look through a few events. It is the observer, where each state is a diagram.
struct ExactView {
  std::vector<Transition> moves;
  /// For each state, where the system may then be.
  std::vector<Bdd> possible;

  /// The states of `set` in which the system may be while the view allows the event.
  Bdd allowing(EventId event, const Bdd& set) const;
};

/// None if it has more than `most_states`.
std::optional<ExactView> view_through(const StateSpace& space, const std::vector<EventId>& seen,
                                      std::size_t most_states);

} // namespace laconic
