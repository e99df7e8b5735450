#pragma once

#include "../typing.hpp"
#include "cif_scopes.hpp"

namespace laconic {

[[noreturn]] void refuse_inexpressible(const CifPlace& at, const std::string& what);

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
  Typed item(const CifExpression& expression, CifScope& scope);
  /// The first branch whose test holds, or else the last.
  Typed first_of(std::vector<std::pair<Condition, Typed>> branches);

  // In cif_constants.cpp: what no variable can hold, so that it is known while reading.

  /// An expression or a type, and where its names are looked up.
  struct Scoped {
    const CifExpression* expression = nullptr;
    CifScope* scope = nullptr;

    Scoped operand(std::size_t index) const { return {&expression->operands.at(index), scope}; }
  };
  struct Item {
    Scoped value;
    /// Only where it was declared. It has the names of a tuple's fields.
    Scoped type{};
    /// In a dictionary.
    Scoped key{};
    std::string_view field{};
  };
  struct Collection {
    CifExpression::Kind kind;
    std::vector<Item> items{};
  };

  /// The list, tuple, set or dictionary that the expression is or names. None if it is something else.
  std::optional<Collection> collection(const Item& whole);
  Collection required_collection(Scoped expression);
  Collection written_out(const Item& whole);
  /// The items that the index may choose, each with the condition that it does.
  std::vector<std::pair<Condition, Item>> chosen_items(const Collection& all, Scoped index);
  /// What a constant or a parameter stands for, if its type is one of these.
  std::optional<Item> definition(Scoped name, std::initializer_list<std::string_view> types);
  Scoped plain_type(Scoped type);
  Condition are_equal(Scoped one, Scoped other);
  Condition is_in(Scoped wanted, const Collection& all);
  double real(Scoped number);

  CifScopes& scopes_;
  Typing typing_;
  /// A symbol that is being evaluated has an empty entry, by which a loop of definitions shows.
  std::map<const CifSymbol*, std::optional<Typed>> known_;
  std::size_t depth_ = 0;
};

} // namespace laconic
