#pragma once

#include "../../task/condition.hpp"
#include "task_tokens.hpp"

namespace laconic {

/// A term of a condition, with its part and state still as names.
struct NamedTerm {
  Condition::Term::Kind kind = Condition::Term::Kind::always;
  Word part{};
  Word state{};
};

/// In postfix order, like the terms of a `Condition`.
using NamedCondition = std::vector<NamedTerm>;

/// Reads the words of a condition. `not` binds tighter than `and`, and `and` tighter than `or`.
/// `end` is where the line ends, for saying that something is missing there. Throws `InputError`.
NamedCondition parse_condition(std::span<const Word> words, Place end);

std::string write_condition(const NamedCondition& condition);

/// The name as a rule must spell it: also in quotes when it has a parenthesis, or is a word such as "and".
std::string name_in_rule(std::string_view name);

} // namespace laconic
