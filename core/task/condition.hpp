#pragma once

#include "../automata/ids.hpp"

#include <span>

namespace laconic {

/// A statement about where the parts of a task are, such as "R1 is zone and not R2 is zone".
///
/// Its terms are in postfix order: an operator follows its operands. So no code recurses on a user's condition.
struct Condition {
  struct Term {
    enum class Kind : std::uint8_t {
      always,      ///< True.
      is,          ///< `part` is in `state`.
      negation,    ///< Of the operand before it.
      conjunction, ///< Of the two operands before it.
      disjunction, ///< Of the two operands before it.
    };

    Kind kind = Kind::always;
    PartId part = no_part;
    StateId state = no_state;
  };

  std::vector<Term> terms;

  /// `state_of` has an entry for each part of the task; only those of the named parts are read.
  bool holds(std::span<const StateId> state_of) const;
  /// The parts that it names, in rising order.
  std::vector<PartId> parts() const;
};

} // namespace laconic
