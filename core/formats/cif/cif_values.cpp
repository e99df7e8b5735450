#include "cif_values.hpp"

#include "../file.hpp"

#include <cmath>

namespace laconic {
namespace {

void require_part(PartId part, const CifScope& owner, const CifPlace& at) {
  if (part == no_part) {
    refuse_in_cif(at, "this depends on the supervisor " + cited(owner.path) + ", which is left out",
                  "read the file with its supervisors", Code::supervisors_left_out);
  }
}

Condition location_condition(const CifScope& automaton, StateId location, const CifPlace& at) {
  require_part(automaton.part, automaton, at);
  return Condition::is(automaton.part, location);
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by the nesting limit
template <class Build> auto at_cif_place(const CifPlace& at, Build build) {
  return with_placed_errors(build,
                            [&at](const Diagnostic& said) { refuse_in_cif(at, said.cause, said.fix, said.code); });
}

} // namespace

void refuse_inexpressible(const CifPlace& at, const std::string& what) {
  refuse_in_cif(at, "the model uses " + what + ", which a task cannot express",
                "a task has locations, Booleans, enumerations and integers with a range");
}

Typed CifEvaluator::first_of(std::vector<std::pair<Condition, Typed>> branches) {
  Typed result = std::move(branches.back().second);
  for (auto branch = branches.rbegin() + 1; branch != branches.rend(); ++branch) {
    scopes_.count_work(result.terms.terms.size() / 8, {});
    result = typing_.apply(Op::choice, {Typed::truth(branch->first), branch->second, std::move(result)});
  }
  return result;
}

Typed CifEvaluator::binary(const std::string& sign, Typed left, Typed right) {
  static const std::map<std::string, Op> plain{{"and", Op::conjunction}, {"or", Op::disjunction}, {"=", Op::equal},
                                               {"<", Op::less},          {"<=", Op::at_most},     {">", Op::greater},
                                               {">=", Op::at_least},     {"+", Op::sum},          {"-", Op::difference},
                                               {"*", Op::product},       {"min", Op::minimum},    {"max", Op::maximum}};
  if (sign == "div" || sign == "mod") {
    return typing_.divide_as_in_c(sign == "div" ? Op::quotient : Op::remainder, std::move(left), std::move(right));
  }
  const bool are_truths = left.type == Typed::Type::truth && right.type == Typed::Type::truth;
  if (sign == "=>" || sign == "<=>" || (are_truths && sign == "=")) {
    // As "and" and "or", these can be split into clauses.
    const Condition one = Typing::condition(std::move(left));
    const Condition other = Typing::condition(std::move(right));
    const Condition forwards = disjunction_of(negation_of(one), other);
    return Typed::truth(sign == "=>" ? forwards : conjunction_of(forwards, disjunction_of(one, negation_of(other))));
  }
  if (sign == "=") {
    typing_.require_comparable(left, right);
  }
  if (!plain.contains(sign)) {
    refuse_inexpressible({}, sign == "/" ? "real numbers" : "sets");
  }
  return typing_.apply(plain.at(sign), std::move(left), std::move(right));
}

// The recursion is bounded by the nesting limit.
// NOLINTBEGIN(misc-no-recursion)
Condition CifEvaluator::condition(const CifExpression& expression, CifScope& scope) {
  return at_cif_place(expression.at, [&] { return Typing::condition(value(expression, scope)); });
}

Condition CifEvaluator::condition(const CifExpressions& expressions, CifScope& scope) {
  Condition all = Condition::constant(true);
  for (const CifExpression& expression : expressions) {
    all = conjunction_of(std::move(all), condition(expression, scope));
  }
  return all;
}

Expression CifEvaluator::value_for(PartId variable, const CifExpression& expression, CifScope& scope) {
  return at_cif_place(expression.at, [&] { return typing_.stored_in(variable, value(expression, scope)); });
}

Part CifEvaluator::variable_of(const CifExpression& type, CifScope& scope, const std::string& name,
                               const CifPlace& at) {
  const CifNesting nesting(depth_, "this type, which may refer to itself,", type.at);
  if (type.text == "int" && type.operands.size() == 2) {
    return at_cif_place(at, [&] {
      const Interval range{Typing::constant(value(type.operands[0], scope)),
                           Typing::constant(value(type.operands[1], scope))};
      Part part = number_variable(name, range, {});
      part.initial = static_cast<StateId>(std::clamp<std::int64_t>(0, range.lowest, range.highest) - range.lowest);
      return part;
    });
  }
  if (type.text == "bool") {
    return named_variable(name, {"false", "true"}, {});
  }
  if (type.kind != CifExpression::Kind::name || type.text == "int") {
    refuse_in_cif(at,
                  "the variable " + cited(name) + " has the type " + cited(type.text) +
                      (type.text == "int" ? " without a range" : "") + ", which a task cannot express",
                  "use bool, an enumeration, or a range such as int[0..5]");
  }
  const CifSymbol& symbol = scopes_.resolve(type, scope);
  if (symbol.is(CifDeclaration::Kind::type)) {
    return variable_of(symbol.declaration->type, *symbol.scope, name, at);
  }
  if (!symbol.is(CifDeclaration::Kind::enumeration)) {
    refuse_in_cif(type.at, cited(type.text) + " is not a type");
  }
  std::vector<std::string> literals;
  for (const CifExpression& literal : symbol.declaration->expressions) {
    literals.push_back(literal.text);
  }
  return at_cif_place(at, [&] { return named_variable(name, literals, {}); });
}

Typed CifEvaluator::value(const CifExpression& expression, CifScope& scope) {
  const CifNesting nesting(depth_, "the condition, with the definitions that it uses,", expression.at);
  scopes_.count_work(1, expression.at);
  Typed result = at_cif_place(expression.at, [&] { return unplaced_value(expression, scope); });
  enforce_in_cif(limits::condition_terms, result.terms.terms.size(), "the condition, once written out,", expression.at);
  return result;
}

Typed CifEvaluator::unplaced_value(const CifExpression& expression, CifScope& scope) {
  using Kind = CifExpression::Kind;
  switch (expression.kind) {
  case Kind::name:
    return value_of_name(expression, scope);
  case Kind::truth:
    return Typed::truth(Condition::constant(expression.text == "true"));
  case Kind::number:
    if (const auto number = parse_count(expression.text); number && *number <= INT32_MAX) {
      return Typed::number(static_cast<std::int64_t>(*number));
    }
    refuse_inexpressible(expression.at, "real or very large numbers");
  case Kind::operation:
    return operation(expression, scope);
  case Kind::if_else:
    return if_else(expression, scope);
  case Kind::switch_case:
    return switch_case(expression, scope);
  case Kind::call:
    return call(expression, scope);
  case Kind::item:
    return item(expression, scope);
  case Kind::set:
  case Kind::list:
  case Kind::dictionary:
  case Kind::slice:
  case Kind::unsupported:
    break;
  }
  refuse_inexpressible(expression.at, expression.text);
}

Typed CifEvaluator::value_of_name(const CifExpression& name, CifScope& scope) {
  using Kind = CifDeclaration::Kind;
  const CifSymbol& symbol = scopes_.resolve(name, scope);
  if (symbol.location != no_state) {
    return Typed::truth(location_condition(*symbol.scope, symbol.location, name.at));
  }
  if (symbol.is(Kind::literal)) {
    // Enumerations with the same literals are the same type, so a literal is known by its name.
    return typing_.name(symbol.declaration->name);
  }
  if (symbol.is(Kind::discrete) || symbol.is(Kind::input)) {
    require_part(symbol.variable, *symbol.scope, name.at);
    return typing_.value_of(symbol.variable);
  }
  if (symbol.is(Kind::unsupported)) {
    refuse_inexpressible(name.at, symbol.declaration->noun + " " + cited(name.text));
  }
  if (!symbol.is(Kind::value) && !symbol.is(Kind::value_parameter)) {
    refuse_in_cif(name.at, cited(name.text) + " is no location, constant or variable",
                  symbol.is_component() ? "name a location of it, after a dot" : "");
  }
  const auto [entry, is_new] = known_.try_emplace(&symbol);
  std::optional<Typed>& known = entry->second;
  if (is_new) {
    known = defined_value(symbol);
  }
  if (!known) {
    refuse_in_cif(name.at, cited(name.text) + " is defined in terms of itself");
  }
  scopes_.count_work(known->terms.terms.size(), name.at);
  return *known;
}

/// From an argument, the declaration itself, an equation of its component, or an equation in each location.
Typed CifEvaluator::defined_value(const CifSymbol& symbol) {
  CifScope& scope = *symbol.scope;
  const CifDeclaration& declaration = *symbol.declaration;
  if (symbol.argument != nullptr) {
    return value(*symbol.argument, *scope.container);
  }
  if (!declaration.expressions.empty()) {
    return value(declaration.expressions.front(), scope);
  }
  const auto equation_in = [&](const CifStatements& owner) {
    scopes_.count_work(1 + owner.equations.size(), declaration.at);
    const auto found = std::find_if(owner.equations.begin(), owner.equations.end(),
                                    [&](const CifEquation& equation) { return equation.variable == declaration.name; });
    return found == owner.equations.end() ? nullptr : &found->value;
  };
  for (const CifDeclaration* body : scope.bodies) {
    if (const CifExpression* equation = equation_in(*body)) {
      return value(*equation, scope);
    }
  }
  const std::vector<CifLocation>& locations = scope.body().locations;
  std::vector<std::pair<Condition, Typed>> branches;
  for (const StateId state : IdRange<StateId>(locations.size())) {
    if (const CifExpression* equation = equation_in(locations[state])) {
      branches.emplace_back(location_condition(scope, state, equation->at), value(*equation, scope));
    }
  }
  if (branches.empty() || branches.size() < locations.size()) {
    refuse_in_cif(declaration.at,
                  cited(declaration.name) + " has no value" + (branches.empty() ? "" : " in some locations"));
  }
  return first_of(std::move(branches));
}

Typed CifEvaluator::operation(const CifExpression& expression, CifScope& scope) {
  const CifExpressions& operands = expression.operands;
  if (expression.text == "and" || expression.text == "not") {
    const Condition all = condition(operands, scope);
    return Typed::truth(expression.text == "and" ? all : negation_of(all));
  }
  const Scoped whole{&expression, &scope};
  if (expression.text == "in") {
    return Typed::truth(is_in(whole.operand(0), required_collection(whole.operand(1))));
  }
  if (expression.text == "=" || expression.text == "!=") {
    const Condition same = are_equal(whole.operand(0), whole.operand(1));
    return Typed::truth(expression.text == "=" ? same : negation_of(same));
  }
  // A sign before a single operand is taken as following a zero.
  const bool is_unary = operands.size() == 1;
  Typed result = is_unary ? Typed::number(0) : value(operands.front(), scope);
  for (const CifExpression& operand : std::span(operands).subspan(is_unary ? 0 : 1)) {
    result = binary(expression.text, std::move(result), value(operand, scope));
  }
  return result;
}

Typed CifEvaluator::call(const CifExpression& expression, CifScope& scope) {
  const std::string& function = expression.text;
  const CifExpressions& arguments = expression.operands;
  if (arguments.size() == 1 && (function == "abs" || function == "sign")) {
    const Typed number = value(arguments[0], scope);
    return function == "abs" ? binary("max", number, binary("-", Typed::number(0), number))
                             : binary("max", binary("min", number, Typed::number(1)), Typed::number(-1));
  }
  if (arguments.size() == 1 && (function == "size" || function == "empty")) {
    const std::int64_t size = std::ssize(required_collection({arguments.data(), &scope}).items);
    return function == "size" ? Typed::number(size) : Typed::truth(Condition::constant(size == 0));
  }
  if (arguments.size() == 1 && (function == "floor" || function == "ceil" || function == "round")) {
    const double number = real({arguments.data(), &scope});
    const double whole = function == "ceil" ? std::ceil(number) : std::floor(number + (function == "round" ? 0.5 : 0));
    if (std::isnan(whole) || std::abs(whole) > INT32_MAX) {
      refuse({}, "this number is too large, or has no value");
    }
    return Typed::number(static_cast<std::int64_t>(whole));
  }
  if (arguments.size() == 2 && function == "pow") {
    const Typed base = value(arguments[0], scope);
    const std::int64_t exponent = Typing::constant(value(arguments[1], scope));
    constexpr std::int64_t bits = 31;
    Typed power = Typed::number(1);
    for (std::int64_t count = 0; count < exponent && count < bits; ++count) {
      power = binary("*", std::move(power), base);
    }
    if (exponent >= 0 && exponent <= bits) {
      return power;
    }
  }
  if (arguments.size() != 2 || (function != "min" && function != "max")) {
    refuse_inexpressible(expression.at, "function calls such as " + cited(function));
  }
  return binary(function, value(arguments[0], scope), value(arguments[1], scope));
}

Typed CifEvaluator::item(const CifExpression& expression, CifScope& scope) {
  const Scoped whole{&expression, &scope};
  std::vector<std::pair<Condition, Typed>> branches;
  for (const auto& [when, chosen] : chosen_items(required_collection(whole.operand(0)), whole.operand(1))) {
    branches.emplace_back(when, value(*chosen.value.expression, *chosen.value.scope));
  }
  return first_of(std::move(branches));
}

Typed CifEvaluator::if_else(const CifExpression& expression, CifScope& scope) {
  const CifExpressions& operands = expression.operands;
  std::vector<std::pair<Condition, Typed>> branches;
  for (std::size_t index = 0; index + 1 < operands.size(); index += 2) {
    branches.emplace_back(condition(operands[index], scope), value(operands[index + 1], scope));
  }
  branches.emplace_back(Condition(), value(operands.back(), scope));
  return first_of(std::move(branches));
}

Typed CifEvaluator::switch_case(const CifExpression& expression, CifScope& scope) {
  const CifExpressions& operands = expression.operands;
  const CifExpression& subject = operands.front();
  // The subject is either an automaton, whose locations are the keys, or a value that they are compared with.
  CifScope* automaton = subject.text == "self" && scope.is_automaton() ? &scope : nullptr;
  if (automaton == nullptr && subject.kind == CifExpression::Kind::name) {
    CifSymbol& symbol = scopes_.resolve(subject, scope);
    automaton = symbol.is_component() ? &scopes_.inner_of(symbol) : nullptr;
  }
  std::vector<std::pair<Condition, Typed>> branches;
  for (std::size_t index = 1; index + 1 < operands.size(); index += 2) {
    const CifExpression& key = operands[index];
    branches.emplace_back(automaton != nullptr ? condition(key, *automaton)
                                               : are_equal({&subject, &scope}, {&key, &scope}),
                          value(operands[index + 1], scope));
  }
  if (operands.size() % 2 == 0) {
    branches.emplace_back(Condition(), value(operands.back(), scope));
  }
  return first_of(std::move(branches));
}
// NOLINTEND(misc-no-recursion)

} // namespace laconic
