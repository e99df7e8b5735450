#pragma once

#include "../automata/ids.hpp"

#include <functional>
#include <span>
#include <string>

namespace laconic {

/// A statement about where the parts of a task are, such as "R1 is zone and not R2 is zone".
///
/// Its terms are in postfix order: an operator follows its operands. So no code recurses on a user's condition.
/// One that counts or calculates also has terms of kinds that are not listed here.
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

  static Condition constant(bool value);
  static Condition is(PartId part, StateId state) { return {{{Term::Kind::is, part, state}}}; }
  bool is_constant(bool value) const;
};

// These three leave out constants and double negations, so a result is either a constant or has none in it.
Condition negation_of(Condition operand);
Condition conjunction_of(Condition left, const Condition& right);
Condition disjunction_of(Condition left, const Condition& right);

/// The condition with each term that names a part replaced by what `replacement` gives for it, and simplified as above.
Condition substituted(const Condition& condition, const std::function<Condition(const Condition::Term&)>& replacement);

template <class Terms> std::vector<Condition::Term::Kind> kinds_of(const Terms& terms) {
  std::vector<Condition::Term::Kind> kinds;
  for (const auto& term : terms) {
    kinds.push_back(term.kind);
  }
  return kinds;
}

/// Writes postfix terms with "not", "and", "or" and parentheses.
/// `comparison` spells the `is` or `always` term at an index, or its negation.
std::string infix_text(std::span<const Condition::Term::Kind> kinds,
                       const std::function<std::string(std::size_t index, bool negated)>& comparison);

} // namespace laconic
