#pragma once

#include "state_space.hpp"

#include <unordered_map>

namespace laconic {

/// Follows many events at once. An event looks only at the variables from its top one down, so it is applied to the
/// small diagrams that start there, and not to the whole set. The space must outlive it.
class Sweep {
public:
  Sweep(const StateSpace& space, Direction direction, std::span<const EventId> events);

  Direction direction() const { return direction_; }
  /// The states that one event leads to, if it changes the state.
  Bdd next(const Bdd& set) { return follow(false, set, Bdd::everything(), 0); }
  /// The states of `within` that any number of events reach from those of `set`, without leaving it.
  ///
  /// This is saturation (Ciardo, Lüttgen and Siminiceanu 2001): each small diagram is closed under all lower events
  /// first. That keeps the diagrams near the size of the result, where a breadth-first search makes far larger ones.
  Bdd closure(const Bdd& set, const Bdd& within) { return follow(true, set & within, within, 0); }

private:
  /// It keeps the two sets alive, so that their identities stay theirs.
  struct Known {
    Bdd set;
    Bdd within;
    Bdd result;
  };
  struct Level {
    unsigned top;
    std::vector<EventId> events;
    std::unordered_map<std::uint64_t, Known> known{};
  };

  /// With the events of this level and all lower ones.
  Bdd follow(bool repeats, const Bdd& set, const Bdd& within, std::size_t index);

  const StateSpace& space_;
  Direction direction_;
  std::vector<Level> levels_;
  std::size_t remembered_ = 0;
};

inline Bdd reachable_states(const StateSpace& space, const Bdd& starts, const Bdd& within = Bdd::everything()) {
  return Sweep(space, Direction::forwards, space.events()).closure(starts, within);
}
inline Bdd reachable_states(const StateSpace& space) { return reachable_states(space, space.start()); }

} // namespace laconic
