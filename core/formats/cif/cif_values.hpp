#pragma once

#include "../typing.hpp"
#include "cif_scopes.hpp"

namespace laconic {

/// Turns CIF expressions into ours. Constants and algebraic variables are written out where they are used.
class CifEvaluator {
public:
  /// Each automaton and variable that an expression names must know its part by then.
  CifEvaluator(CifScopes& scopes, const std::vector<Part>& parts) : scopes_(scopes), typing_(parts) {}

  Typed value(const CifExpression& expression, CifScope& scope);
  Condition condition(const CifExpression& expression, CifScope& scope);
  /// That all of them hold.
  Condition condition(const CifExpressions& expressions, CifScope& scope);
  /// As the value of an update.
  Expression value_for(PartId variable, const CifExpression& expression, CifScope& scope);
  /// A variable of this type, at its default value.
  Part variable_of(const CifExpression& type, CifScope& scope, const std::string& name, const CifPlace& at);

private:
  Typed unplaced_value(const CifExpression& expression, CifScope& scope);
  Typed value_of_name(const CifExpression& name, CifScope& scope);
  Typed defined_value(const CifSymbol& symbol);
  Typed operation(const CifExpression& expression, CifScope& scope);
  Typed binary(const std::string& sign, Typed left, Typed right);
  Typed call(const CifExpression& expression, CifScope& scope);
  Typed if_else(const CifExpression& expression, CifScope& scope);
  Typed switch_case(const CifExpression& expression, CifScope& scope);
  /// The list, tuple or set that the expression is or names, and where that stands.
  std::pair<const CifExpression*, CifScope*> collection(const CifExpression& expression, CifScope& scope);
  Typed item(const CifExpression& expression, CifScope& scope);
  /// The first branch whose test holds, or else the last.
  Typed first_of(std::vector<std::pair<Condition, Typed>> branches);

  CifScopes& scopes_;
  Typing typing_;
  /// A symbol that is being evaluated has an empty entry, by which a loop of definitions shows.
  std::map<const CifSymbol*, std::optional<Typed>> known_;
  std::size_t depth_ = 0;
};

} // namespace laconic
