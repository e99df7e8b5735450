#pragma once

#include "expression.hpp"

#include <map>

namespace laconic {

/// How a language spells expressions.
struct Notation {
  /// For a term without operands. Only a condition can be `negated`.
  std::function<std::string(const Condition::Term&, bool negated)> leaf;
  /// Where it differs from a .task file. Each "@" stands for the next operand.
  std::map<Op, std::string_view> patterns{};
};

std::string expression_text(const Expression& expression, const Notation& notation);

/// How deep the parentheses of its text can go.
std::size_t nesting_of(const Expression& expression);

} // namespace laconic
