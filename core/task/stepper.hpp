#pragma once

#include "../automata/composition.hpp"
#include "clauses.hpp"

#include <memory>

namespace laconic {

/// Some parts of a task, and some clauses that name only those. Each list is in rising order.
struct Piece {
  std::vector<PartId> parts{};
  std::vector<std::uint32_t> clauses{};
  /// The events of its parts, and perhaps more that its clauses guard.
  std::vector<EventId> events{};
};

/// The reachable states of a product, numbered breadth first.
struct Expansion {
  JointStates states;
  std::vector<Transition> transitions;
};

/// The product of a task's parts and rules, one move at a time and never built. It is the lazy twin of `Automaton`:
/// a state is a list of each part's state, and a move takes time in the parts and clauses that have its event.
class Stepper {
public:
  using State = std::span<const StateId>;

  /// The parts must be deterministic.
  Stepper(std::span<const Part> parts, std::span<const Rule> rules, std::size_t event_count);
  /// The product of one piece. States keep an entry for every part of the task; the others are not looked at.
  Stepper cut_to(Piece piece) const;

  const Piece& piece() const;
  std::size_t part_count() const;
  const Automaton& automaton(PartId part) const;
  const std::vector<RuleClause>& clauses() const;
  const std::vector<PartId>& parts_with(EventId event) const;
  const std::vector<std::uint32_t>& clauses_on(EventId event) const;
  const JointState& start() const;

  /// `event` must be one of the piece.
  bool enables(State state, EventId event) const;
  bool parts_enable(State state, EventId event) const;
  /// The event must be enabled.
  void take(std::span<StateId> state, EventId event) const;
  /// Replaces `events` by those that are enabled, in rising order.
  void list_enabled(State state, std::vector<EventId>& events) const;

private:
  struct Whole;
  explicit Stepper(Whole whole);
  friend std::optional<Expansion> expand(const Stepper&, std::size_t);
  friend Piece plant_of(const Stepper&, std::span<const Part>, std::span<const Rule>);

  std::shared_ptr<const Whole> whole_;
};

/// None when there are more than `most_states`. Throws `LimitError` past the limits of any product.
std::optional<Expansion> expand(const Stepper& stepper, std::size_t most_states = SIZE_MAX);

} // namespace laconic
