#pragma once

#include "../../task/expression.hpp"
#include "task_tokens.hpp"

namespace laconic {

/// A condition or a value, with its names not yet looked up.
struct NamedCondition {
  /// "PART is STATE", or a name by itself.
  struct Reference {
    Word name;
    Word state{};
  };

  /// The `part` of an `is` or `value` term is an index into `references`. It has no terms if the line has no condition.
  Expression shape{};
  std::vector<Reference> references{};
  /// For each term of a condition that was read.
  std::vector<std::uint32_t> columns{};
};

/// Reads the words of a condition or a value; a comma is a word here. `not` binds tighter than `and`, and `and` tighter
/// than `or`. `end` is where the line ends, for saying that something is missing there. Throws `InputError`.
NamedCondition parse_condition(std::span<const Word> words, Place end);

std::string write_condition(const NamedCondition& condition);

/// Whether a parenthesis after this word holds a list.
bool opens_a_list(std::string_view word);

/// The name as a rule must spell it: also in quotes when it has a parenthesis, or is a word such as "and".
std::string name_in_rule(std::string_view name);
/// The same where it stands by itself, and so must not look like a number or a sum.
std::string name_in_sum(std::string_view name);

} // namespace laconic
