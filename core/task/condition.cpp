#include "condition.hpp"

#include "../automata/budget.hpp"
#include "../automata/sequences.hpp"

#include <cassert>

namespace laconic {
namespace {

Condition combined(Condition left, const Condition& right, Condition::Term::Kind operation) {
  const bool neutral = operation == Condition::Term::Kind::conjunction;
  if (left.is_constant(!neutral) || right.is_constant(neutral)) {
    return left;
  }
  spend(right.terms.size());
  if (left.is_constant(neutral) || right.is_constant(!neutral)) {
    return right;
  }
  append(left.terms, right.terms);
  left.terms.push_back({operation});
  return left;
}

} // namespace

bool Condition::holds(std::span<const StateId> state_of) const {
  std::vector<bool> values;
  for (const Term& term : terms) {
    switch (term.kind) {
    case Term::Kind::always:
      values.push_back(true);
      break;
    case Term::Kind::is:
      values.push_back(state_of[term.part] == term.state);
      break;
    case Term::Kind::negation:
      values.back().flip();
      break;
    case Term::Kind::conjunction:
    case Term::Kind::disjunction: {
      const bool right = values.back();
      values.pop_back();
      values.back() = term.kind == Term::Kind::conjunction ? values.back() && right : values.back() || right;
    }
    }
  }
  assert(values.size() == 1);
  return values.back();
}

std::vector<PartId> Condition::parts() const {
  std::vector<PartId> named;
  for (const Term& term : terms) {
    if (term.kind == Term::Kind::is) {
      named.push_back(term.part);
    }
  }
  sort_unique(named);
  return named;
}

Condition Condition::constant(bool value) {
  const Condition always{{Term{}}};
  return value ? always : negation_of(always);
}

bool Condition::is_constant(bool value) const {
  return terms.size() == (value ? 1U : 2U) && terms.front().kind == Term::Kind::always;
}

Condition negation_of(Condition operand) {
  if (operand.terms.back().kind == Condition::Term::Kind::negation) {
    operand.terms.pop_back();
  } else {
    operand.terms.push_back({Condition::Term::Kind::negation});
  }
  return operand;
}

Condition conjunction_of(Condition left, const Condition& right) {
  return combined(std::move(left), right, Condition::Term::Kind::conjunction);
}

Condition disjunction_of(Condition left, const Condition& right) {
  return combined(std::move(left), right, Condition::Term::Kind::disjunction);
}

Condition substituted(const Condition& condition, const std::function<Condition(const Condition::Term&)>& replacement) {
  using Kind = Condition::Term::Kind;
  std::vector<Condition> operands;
  for (const Condition::Term& term : condition.terms) {
    if (term.kind == Kind::always || term.kind == Kind::is) {
      operands.push_back(term.kind == Kind::is ? replacement(term) : Condition::constant(true));
    } else if (term.kind == Kind::negation) {
      operands.back() = negation_of(std::move(operands.back()));
    } else {
      const Condition right = std::move(operands.back());
      operands.pop_back();
      operands.back() = combined(std::move(operands.back()), right, term.kind);
    }
  }
  assert(operands.size() == 1);
  return std::move(operands.back());
}

std::string infix_text(std::span<const Condition::Term::Kind> kinds,
                       const std::function<std::string(std::size_t index, bool negated)>& comparison) {
  using Kind = Condition::Term::Kind;
  struct Operand {
    std::string text;
    /// Its outermost operator; `is` when it has none.
    Kind outermost;
  };
  // An "and" inside an "or" needs no parentheses, but reads better with them.
  const auto inside = [](Kind operation, Operand operand) {
    const bool bare =
        operand.outermost == Kind::is || operand.outermost == Kind::negation || operand.outermost == operation;
    return bare ? std::move(operand.text) : "(" + operand.text + ")";
  };
  std::vector<Operand> operands;
  for (std::size_t index = 0; index < kinds.size(); ++index) {
    spend();
    const Kind kind = kinds[index];
    if (kind == Kind::always || kind == Kind::is) {
      const bool negated = index + 1 < kinds.size() && kinds[index + 1] == Kind::negation;
      operands.push_back({comparison(index, negated), Kind::is});
      index += negated ? 1 : 0;
    } else if (kind == Kind::negation) {
      operands.back() = {"not " + inside(kind, std::move(operands.back())), kind};
    } else {
      const std::string right = inside(kind, std::move(operands.back()));
      operands.pop_back();
      operands.back() = {
          inside(kind, std::move(operands.back())) + (kind == Kind::conjunction ? " and " : " or ") + right, kind};
    }
  }
  assert(operands.size() == 1);
  return std::move(operands.back().text);
}

} // namespace laconic
