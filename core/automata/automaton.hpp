#pragma once

#include "ids.hpp"

#include <span>

namespace laconic {

struct Edge {
  EventId event;
  StateId target;
  bool operator==(const Edge&) const = default;
  bool operator<(const Edge& other) const { return event != other.event ? event < other.event : target < other.target; }
};

struct Transition {
  StateId source;
  EventId event;
  StateId target;
  bool operator==(const Transition&) const = default;
};

/// An immutable automaton, possibly nondeterministic, whose initial state is 0.
/// The edges of a state are sorted by event, then target, and never repeat.
class Automaton {
public:
  static constexpr StateId initial{0};

  Automaton() = default;
  Automaton(std::size_t state_count, std::span<const Transition> transitions);

  std::size_t state_count() const { return starts_.size() - 1; }
  std::size_t transition_count() const { return edges_.size(); }
  IdRange<StateId> states() const { return IdRange<StateId>(state_count()); }

  std::span<const Edge> edges(StateId state) const {
    return {edges_.data() + starts_[state], starts_[state + 1] - starts_[state]};
  }
  std::span<const Edge> edges(StateId state, EventId event) const;

  /// The first target of `event`, or `no_state`.
  StateId next(StateId state, EventId event) const {
    // Most states have a few edges, and those are quicker to scan than to bisect.
    constexpr std::size_t most_scanned = 8;
    for (const Edge edge : edges(state).size() <= most_scanned ? edges(state) : edges(state, event)) {
      if (edge.event == event) {
        return edge.target;
      }
    }
    return no_state;
  }
  bool enables(StateId state, EventId event) const { return next(state, event) != no_state; }
  /// Follows first targets; `no_state` when the string leaves the automaton.
  StateId after(StateId state, std::span<const EventId> trace) const;

  bool is_deterministic() const;
  std::vector<Transition> transitions() const;

private:
  std::vector<std::uint32_t> starts_{0};
  std::vector<Edge> edges_;
};

Automaton reversed(const Automaton& automaton);

/// The fewest moves from any of `starts` to each state; `no_index` where there is no way.
std::vector<std::uint32_t> distances_from(const Automaton& automaton, std::vector<StateId> starts);

/// Merges the states of each class. `class_of` numbers the classes from 0, without gaps.
Automaton quotient(const Automaton& automaton, std::span<const StateId> class_of);

/// The same states with one loop for each enabled event, however many targets it has.
Automaton enabled_events(const Automaton& automaton);

} // namespace laconic
