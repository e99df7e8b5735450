#pragma once

#include "cif_scopes.hpp"

namespace laconic {

/// Turns CIF expressions into conditions on where the parts are.
///
/// Without variables, every expression depends on locations alone. So a number, such as a count of busy robots, is
/// kept as the values that it can take, each with the condition under which it does. A comparison of two such numbers
/// is then a condition like any other.
class CifEvaluator {
public:
  /// Each automaton that the task has must already know its part.
  explicit CifEvaluator(CifScopes& scopes) : scopes_(scopes) {}

  Condition condition(const CifExpression& expression, CifScope& scope);
  /// That all of them hold.
  Condition condition(const CifExpressions& expressions, CifScope& scope);

private:
  /// Exactly one of the conditions holds. A literal of an enumeration is a number that no model would write.
  using Cases = std::map<std::int64_t, Condition>;
  /// A truth value has no cases.
  struct Value {
    Condition truth;
    Cases cases{};
  };
  /// A value, and when it applies.
  struct Branch {
    Condition when;
    Value value;
  };

  Value value(const CifExpression& expression, CifScope& scope);
  Value value_of_name(const CifExpression& name, CifScope& scope);
  Value defined_value(const CifSymbol& symbol);
  Value operation(const CifExpression& expression, CifScope& scope);
  Value binary(const CifExpression& expression, const Value& left, const Value& right);
  Value if_else(const CifExpression& expression, CifScope& scope);
  Value switch_case(const CifExpression& expression, CifScope& scope);
  /// Exactly one of the branches must apply.
  Value joined(const std::vector<Branch>& branches, const CifPlace& at);
  /// The same for branches of which the first that applies counts, and the last applies if no other does.
  Value first_of(std::vector<Branch> branches, const CifPlace& at);
  /// Makes `sum` hold also where both `left` and `right` do.
  void add_case(Condition& sum, const Condition& left, const Condition& right, const CifPlace& at);

  CifScopes& scopes_;
  /// A symbol that is being evaluated has an empty entry, by which a loop of definitions shows.
  std::map<const CifSymbol*, std::optional<Value>> known_;
  std::map<std::string, std::int64_t> literals_;
  std::size_t depth_ = 0;
};

} // namespace laconic
