#include "cif_values.hpp"

namespace laconic {
namespace {

/// CIF's integers have 32 bits, so literals of enumerations are numbered from above those.
constexpr std::int64_t first_cif_literal = std::int64_t{1} << 31U;

[[noreturn]] void refuse_inexpressible(const CifPlace& at, const std::string& what) {
  refuse_in_cif(at, "the model uses " + what + ", which a task cannot express",
                "conditions can only be about locations");
}

Condition location_condition(const CifScope& automaton, StateId location, const CifPlace& at) {
  if (automaton.part == no_part) {
    refuse_in_cif(at, "this depends on the supervisor " + cited(automaton.path) + ", which is left out",
                  "read the file with its supervisors", Code::supervisors_left_out);
  }
  return Condition::is(automaton.part, location);
}

std::optional<bool> compared(std::string_view sign, std::int64_t left, std::int64_t right) {
  if (sign == "=" || sign == "!=") {
    return (left == right) == (sign == "=");
  }
  if (sign == "<" || sign == ">=") {
    return (left < right) == (sign == "<");
  }
  return sign == ">" || sign == "<=" ? std::optional((left > right) == (sign == ">")) : std::nullopt;
}

std::int64_t calculated(std::string_view sign, std::int64_t left, std::int64_t right, const CifPlace& at) {
  if (sign == "/" || sign == "in" || sign == "sub") {
    refuse_inexpressible(at, sign == "/" ? "real numbers" : "sets");
  }
  if (right == 0 && (sign == "div" || sign == "mod")) {
    refuse_in_cif(at, "this divides by zero");
  }
  const std::int64_t result = sign == "+"   ? left + right
                              : sign == "-" ? left - right
                              : sign == "*" ? left * right
                                            : (sign == "div" ? left / right : left % right);
  if (std::max({left, right, std::abs(result)}) >= first_cif_literal) {
    refuse_in_cif(at, "this calculates with a number that is too large, or with a literal of an enumeration");
  }
  return result;
}

} // namespace

void CifEvaluator::add_case(Condition& sum, const Condition& left, const Condition& right, const CifPlace& at) {
  scopes_.count_work(left.terms.size() + right.terms.size(), at);
  sum = disjunction_of(std::move(sum), conjunction_of(left, right));
  enforce_in_cif(limits::condition_terms, sum.terms.size(), "the condition, once written out,", at);
}

CifEvaluator::Value CifEvaluator::joined(const std::vector<Branch>& branches, const CifPlace& at) {
  Value result{Condition::constant(false)};
  for (const auto& [when, value] : branches) {
    if (value.cases.empty() != branches.front().value.cases.empty()) {
      refuse_in_cif(at, "some of these values are conditions, and others are not");
    }
    if (value.cases.empty()) {
      add_case(result.truth, when, value.truth, at);
    }
    for (const auto& [number, condition] : value.cases) {
      add_case(result.cases.try_emplace(number, Condition::constant(false)).first->second, when, condition, at);
    }
  }
  std::erase_if(result.cases, [](const auto& entry) { return entry.second.is_constant(false); });
  return result;
}

CifEvaluator::Value CifEvaluator::first_of(std::vector<Branch> branches, const CifPlace& at) {
  Condition none_before = Condition::constant(true);
  branches.back().when = none_before;
  for (Branch& branch : branches) {
    scopes_.count_work(2 * none_before.terms.size(), at);
    Condition here = conjunction_of(none_before, branch.when);
    none_before = conjunction_of(std::move(none_before), negation_of(std::move(branch.when)));
    branch.when = std::move(here);
  }
  return joined(branches, at);
}

CifEvaluator::Value CifEvaluator::binary(const CifExpression& expression, const Value& left, const Value& right) {
  const std::string& sign = expression.text;
  const bool takes_truths = sign == "=>" || sign == "<=>" || ((sign == "=" || sign == "!=") && left.cases.empty());
  if (left.cases.empty() != takes_truths || right.cases.empty() != takes_truths) {
    refuse_in_cif(expression.at, cited(sign) + " needs two " + (takes_truths ? "conditions" : "numbers") + " here");
  }
  Value result{Condition::constant(false)};
  if (sign == "=>") {
    return {disjunction_of(negation_of(left.truth), right.truth)};
  }
  if (takes_truths) {
    const Condition wanted = sign == "!=" ? negation_of(right.truth) : right.truth;
    add_case(result.truth, left.truth, wanted, expression.at);
    add_case(result.truth, negation_of(left.truth), negation_of(wanted), expression.at);
    return result;
  }
  for (const auto& [first, first_when] : left.cases) {
    for (const auto& [second, second_when] : right.cases) {
      scopes_.count_work(1, expression.at);
      const std::optional<bool> holds = compared(sign, first, second);
      if (!holds) {
        const std::int64_t number = calculated(sign, first, second, expression.at);
        add_case(result.cases.try_emplace(number, Condition::constant(false)).first->second, first_when, second_when,
                 expression.at);
      } else if (*holds) {
        add_case(result.truth, first_when, second_when, expression.at);
      }
    }
  }
  return result;
}

// The recursion is bounded by the nesting limit.
// NOLINTBEGIN(misc-no-recursion)
Condition CifEvaluator::condition(const CifExpression& expression, CifScope& scope) {
  Value result = value(expression, scope);
  if (!result.cases.empty()) {
    refuse_in_cif(expression.at, "expected a condition here, not a number or a literal");
  }
  enforce_in_cif(limits::condition_terms, result.truth.terms.size(), "the condition, once written out,", expression.at);
  return std::move(result.truth);
}

Condition CifEvaluator::condition(const CifExpressions& expressions, CifScope& scope) {
  Condition all = Condition::constant(true);
  for (const CifExpression& expression : expressions) {
    all = conjunction_of(std::move(all), condition(expression, scope));
  }
  return all;
}

CifEvaluator::Value CifEvaluator::value(const CifExpression& expression, CifScope& scope) {
  using Kind = CifExpression::Kind;
  const CifNesting nesting(depth_, "the condition, with the definitions that it uses,", expression.at);
  scopes_.count_work(1, expression.at);
  switch (expression.kind) {
  case Kind::name:
    return value_of_name(expression, scope);
  case Kind::truth:
    return {Condition::constant(expression.text == "true")};
  case Kind::number:
    if (const auto number = parse_count(expression.text); number && *number < std::uint64_t{first_cif_literal}) {
      return {{}, {{static_cast<std::int64_t>(*number), Condition::constant(true)}}};
    }
    refuse_inexpressible(expression.at, "real or very large numbers");
  case Kind::operation:
    return operation(expression, scope);
  case Kind::if_else:
    return if_else(expression, scope);
  case Kind::switch_case:
    return switch_case(expression, scope);
  case Kind::set:
  case Kind::unsupported:
    break;
  }
  refuse_inexpressible(expression.at, expression.kind == Kind::set ? "sets" : expression.text);
}

CifEvaluator::Value CifEvaluator::value_of_name(const CifExpression& name, CifScope& scope) {
  using Kind = CifDeclaration::Kind;
  const CifSymbol& symbol = scopes_.resolve(name, scope);
  if (symbol.location != no_state) {
    return {location_condition(*symbol.scope, symbol.location, name.at)};
  }
  if (symbol.is(Kind::literal)) {
    // Enumerations with the same literals are the same type, so a literal is known by its name.
    const auto next = first_cif_literal + static_cast<std::int64_t>(literals_.size());
    return {{}, {{literals_.emplace(symbol.declaration->name, next).first->second, Condition::constant(true)}}};
  }
  if (symbol.is(Kind::variable)) {
    refuse_inexpressible(name.at, symbol.declaration->noun + " " + cited(name.text));
  }
  if (!symbol.is(Kind::value) && !symbol.is(Kind::value_parameter)) {
    refuse_in_cif(name.at, cited(name.text) + " is no location, constant or algebraic variable",
                  symbol.is_component() ? "name a location of it, after a dot" : "");
  }
  const auto [entry, is_new] = known_.try_emplace(&symbol);
  std::optional<Value>& known = entry->second;
  if (is_new) {
    known = defined_value(symbol);
  }
  if (!known) {
    refuse_in_cif(name.at, cited(name.text) + " is defined in terms of itself");
  }
  scopes_.count_work(known->truth.terms.size(), name.at);
  for (const auto& [number, when] : known->cases) {
    scopes_.count_work(when.terms.size(), name.at);
  }
  return *known;
}

/// From an argument, the declaration itself, an equation of its component, or an equation in each location.
CifEvaluator::Value CifEvaluator::defined_value(const CifSymbol& symbol) {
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
  std::vector<Branch> branches;
  for (const StateId state : IdRange<StateId>(locations.size())) {
    if (const CifExpression* equation = equation_in(locations[state])) {
      branches.push_back({location_condition(scope, state, equation->at), value(*equation, scope)});
    }
  }
  if (branches.empty() || branches.size() < locations.size()) {
    refuse_in_cif(declaration.at,
                  cited(declaration.name) + " has no value" + (branches.empty() ? "" : " in some locations"));
  }
  return joined(branches, declaration.at);
}

CifEvaluator::Value CifEvaluator::operation(const CifExpression& expression, CifScope& scope) {
  const CifExpressions& operands = expression.operands;
  if (expression.text == "and") {
    return {condition(operands, scope)};
  }
  if (expression.text == "not") {
    return {negation_of(condition(operands.front(), scope))};
  }
  if (expression.text == "or") {
    Condition any = Condition::constant(false);
    for (const CifExpression& operand : operands) {
      any = disjunction_of(std::move(any), condition(operand, scope));
    }
    return {std::move(any)};
  }
  // A sign before a single operand is taken as following a zero.
  const bool is_unary = operands.size() == 1;
  Value result = is_unary ? Value{{}, {{0, Condition::constant(true)}}} : value(operands.front(), scope);
  for (const CifExpression& operand : std::span(operands).subspan(is_unary ? 0 : 1)) {
    result = binary(expression, result, value(operand, scope));
  }
  return result;
}

CifEvaluator::Value CifEvaluator::if_else(const CifExpression& expression, CifScope& scope) {
  const CifExpressions& operands = expression.operands;
  std::vector<Branch> branches;
  for (std::size_t index = 0; index + 1 < operands.size(); index += 2) {
    branches.push_back({condition(operands[index], scope), value(operands[index + 1], scope)});
  }
  branches.push_back({{}, value(operands.back(), scope)});
  return first_of(std::move(branches), expression.at);
}

CifEvaluator::Value CifEvaluator::switch_case(const CifExpression& expression, CifScope& scope) {
  const CifExpressions& operands = expression.operands;
  const CifExpression& subject = operands.front();
  // The subject is either an automaton, whose locations are the keys, or a value that they are compared with.
  CifScope* automaton = subject.text == "self" && scope.is_automaton() ? &scope : nullptr;
  if (automaton == nullptr && subject.kind == CifExpression::Kind::name) {
    CifSymbol& symbol = scopes_.resolve(subject, scope);
    automaton = symbol.is_component() ? &scopes_.inner_of(symbol) : nullptr;
  }
  const Value compared_value = automaton == nullptr ? value(subject, scope) : Value{};
  std::vector<Branch> branches;
  for (std::size_t index = 1; index + 1 < operands.size(); index += 2) {
    const CifExpression& key = operands[index];
    Condition matches =
        automaton != nullptr
            ? condition(key, *automaton)
            : binary({CifExpression::Kind::operation, "=", key.at}, compared_value, value(key, scope)).truth;
    branches.push_back({std::move(matches), value(operands[index + 1], scope)});
  }
  if (operands.size() % 2 == 0) {
    branches.push_back({{}, value(operands.back(), scope)});
  }
  return first_of(std::move(branches), expression.at);
}
// NOLINTEND(misc-no-recursion)

} // namespace laconic
