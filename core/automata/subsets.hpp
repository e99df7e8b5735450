#pragma once

#include "automaton.hpp"
#include "event_set.hpp"
#include "interner.hpp"

#include <optional>

namespace laconic {

/// The subset construction (Rabin and Scott) over the `visible` events: each subset holds the states that the automaton
/// may be in after some visible string. There can be exponentially many, so each is built only when it is asked for.
/// Subset 0 is the closure of `starts`. Throws `LimitError` when it grows past the limits.
class Subsets {
public:
  Subsets(const Automaton& automaton, EventSet visible, std::span<const StateId> starts = {&Automaton::initial, 1});

  std::size_t size() const { return sets_.size(); }
  std::span<const std::uint32_t> members(StateId subset) const { return sets_[subset]; }

  /// The subset that holds `states` and all that hidden events lead to from them.
  StateId closure(std::vector<std::uint32_t> states);
  /// Sorted by event.
  const std::vector<Edge>& edges(StateId subset);
  /// `no_state` when no member enables the visible `event`.
  StateId next(StateId subset, EventId event);

  /// Explores everything.
  Automaton determinised();

private:
  const Automaton* automaton_;
  EventSet visible_;
  TupleTable sets_;
  std::vector<std::optional<std::vector<Edge>>> edges_;
  std::vector<bool> in_closure_;
  std::size_t edge_count_ = 0;
};

} // namespace laconic
