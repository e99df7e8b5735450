// Lists, tuples, sets, dictionaries and real numbers. ESCET works out such constants before it synthesises.

#include "../../automata/sequences.hpp"
#include "../../symbolic/state_space.hpp"
#include "../text/text.hpp"
#include "cif_values.hpp"

#include <cmath>

namespace laconic {

// The recursion is bounded by the nesting limit.
// NOLINTBEGIN(misc-no-recursion)
CifEvaluator::Scoped CifEvaluator::plain_type(Scoped type) {
  const CifExpression* name = type.expression;
  if (name == nullptr || name->kind != CifExpression::Kind::name || name->text == "int" || name->text == "bool") {
    return type;
  }
  const CifNesting nesting(depth_, "this type, which may refer to itself,", name->at);
  const CifSymbol& symbol = scopes_.resolve(*name, *type.scope);
  return symbol.is(CifDeclaration::Kind::type) ? plain_type({&symbol.declaration->type, symbol.scope}) : type;
}

std::optional<CifEvaluator::Item> CifEvaluator::definition(Scoped name, std::initializer_list<std::string_view> types) {
  const CifSymbol& symbol = scopes_.resolve(*name.expression, *name.scope);
  const bool is_given = symbol.is(CifDeclaration::Kind::value_parameter) && symbol.argument != nullptr;
  if (!is_given && (!symbol.is(CifDeclaration::Kind::value) || symbol.declaration->expressions.empty())) {
    return std::nullopt;
  }
  const Scoped type = plain_type({&symbol.declaration->type, symbol.scope});
  if (!contains(types, type.expression->text)) {
    return std::nullopt;
  }
  return Item{is_given ? Scoped{symbol.argument, symbol.scope->container}
                       : Scoped{symbol.declaration->expressions.data(), symbol.scope},
              type};
}

CifEvaluator::Collection CifEvaluator::written_out(const Item& whole) {
  const CifExpression& written = *whole.value.expression;
  const Scoped type = plain_type(whole.type);
  const std::size_t type_count = type.expression == nullptr ? 0 : type.expression->operands.size();
  const bool has_fields = type_count == written.operands.size() && type_count > 0 && type.expression->text == "tuple";
  const bool has_keys = written.kind == CifExpression::Kind::dictionary;
  scopes_.count_work(written.operands.size() / 8, written.at);
  Collection all{written.kind};
  Scoped item_type = type_count == 1 ? type.operand(0) : Scoped();
  for (std::size_t index = has_keys ? 1 : 0; index < written.operands.size(); index += has_keys ? 2 : 1) {
    const CifExpression* field = has_fields ? type.operand(index).expression : nullptr;
    item_type = field != nullptr && !field->operands.empty() ? type.operand(index).operand(0) : item_type;
    all.items.push_back({whole.value.operand(index), item_type, has_keys ? whole.value.operand(index - 1) : Scoped(),
                         field == nullptr ? std::string_view() : field->text});
  }
  return all;
}

std::optional<CifEvaluator::Collection> CifEvaluator::collection(const Item& whole) {
  using Kind = CifExpression::Kind;
  const auto& [expression, scope] = whole.value;
  const CifNesting nesting(depth_, "this list, which may refer to itself,", expression->at);
  scopes_.count_work(1, expression->at);
  if (expression->kind == Kind::list || expression->kind == Kind::set || expression->kind == Kind::dictionary) {
    return written_out(whole);
  }
  if (expression->kind == Kind::name) {
    const std::optional<Item> defined = definition(whole.value, {"list", "tuple", "set", "dict"});
    return defined ? collection(*defined) : std::nullopt;
  }
  if (expression->kind == Kind::item) {
    const auto chosen = chosen_items(required_collection(whole.value.operand(0)), whole.value.operand(1));
    return chosen.size() == 1 ? collection(chosen.front().second) : std::nullopt;
  }
  if (expression->kind == Kind::slice) {
    Collection all = required_collection(whole.value.operand(0));
    const auto bound = [&](std::size_t operand) {
      const std::int64_t index = Typing::constant(value(whole.value.expression->operands[operand], *whole.value.scope));
      const std::int64_t size = std::ssize(all.items);
      return all.items.begin() +
             static_cast<std::ptrdiff_t>(std::clamp<std::int64_t>(index < 0 ? index + size : index, 0, size));
    };
    return Collection{all.kind, {bound(1), std::max(bound(1), bound(2))}};
  }
  const bool is_sum = expression->kind == Kind::operation && expression->text == "+";
  std::optional<Collection> joined = is_sum ? collection({whole.value.operand(0), whole.type}) : std::nullopt;
  if (!joined || joined->kind != Kind::list) {
    return std::nullopt;
  }
  for (std::size_t index = 1; index < expression->operands.size(); ++index) {
    append(joined->items, required_collection(whole.value.operand(index)).items);
    scopes_.count_work(joined->items.size(), expression->at);
  }
  return joined;
}

CifEvaluator::Collection CifEvaluator::required_collection(Scoped expression) {
  std::optional<Collection> found = collection({expression});
  if (!found) {
    refuse_inexpressible(expression.expression->at, "lists or sets that are not written out");
  }
  return std::move(*found);
}

std::vector<std::pair<Condition, CifEvaluator::Item>> CifEvaluator::chosen_items(const Collection& all, Scoped index) {
  std::vector<std::pair<Condition, Item>> chosen;
  for (const Item& item : all.items) {
    if (index.expression->kind == CifExpression::Kind::name && index.expression->text == item.field) {
      return {{Condition::constant(true), item}};
    }
    if (item.key.expression != nullptr) {
      chosen.emplace_back(are_equal(index, item.key), item);
    }
  }
  if (all.kind == CifExpression::Kind::dictionary) {
    std::erase_if(chosen, [](const auto& one) { return one.first.is_constant(false); });
    if (can_hold(negation_of(is_in(index, all)), typing_.parts())) {
      refuse_in_cif(index.expression->at, "this key may be missing from its dictionary");
    }
    return chosen;
  }
  const Typed number = value(*index.expression, *index.scope);
  const std::int64_t count = std::ssize(all.items);
  if (number.type != Typed::Type::number || number.range.lowest < -count || number.range.highest >= count) {
    refuse_in_cif(index.expression->at, "this index may be outside its list");
  }
  for (std::int64_t at = number.range.lowest; at <= number.range.highest; ++at) {
    // A negative index counts from the end.
    chosen.emplace_back(binary("=", number, Typed::number(at)).terms,
                        all.items[static_cast<std::size_t>((at + count) % count)]);
  }
  return chosen;
}

Condition CifEvaluator::is_in(Scoped wanted, const Collection& all) {
  Condition any = Condition::constant(false);
  for (const Item& item : all.items) {
    any = disjunction_of(std::move(any), are_equal(wanted, item.key.expression != nullptr ? item.key : item.value));
  }
  return any;
}

Condition CifEvaluator::are_equal(Scoped one, Scoped other) {
  const CifNesting nesting(depth_, "this list, which may refer to itself,", one.expression->at);
  const std::optional<Collection> left = collection({one});
  if (!left) {
    Typed first = value(*one.expression, *one.scope);
    scopes_.count_work(first.terms.terms.size(), one.expression->at);
    return binary("=", std::move(first), value(*other.expression, *other.scope)).terms;
  }
  const Collection right = required_collection(other);
  if (left->kind != CifExpression::Kind::list || right.kind != CifExpression::Kind::list) {
    refuse_inexpressible(one.expression->at, "comparisons of sets or dictionaries");
  }
  Condition all = Condition::constant(left->items.size() == right.items.size());
  for (std::size_t index = 0; index < std::min(left->items.size(), right.items.size()); ++index) {
    all = conjunction_of(std::move(all), are_equal(left->items[index].value, right.items[index].value));
  }
  return all;
}

double CifEvaluator::real(Scoped number) {
  using Kind = CifExpression::Kind;
  using Function = double (*)(double, double);
  static const std::map<std::string, Function> functions{{"+", [](double x, double y) { return x + y; }},
                                                         {"-", [](double x, double y) { return x - y; }},
                                                         {"*", [](double x, double y) { return x * y; }},
                                                         {"/", [](double x, double y) { return x / y; }},
                                                         {"min", [](double x, double y) { return std::min(x, y); }},
                                                         {"max", [](double x, double y) { return std::max(x, y); }},
                                                         {"pow", [](double x, double y) { return std::pow(x, y); }},
                                                         {"abs", [](double, double y) { return std::abs(y); }},
                                                         {"sqrt", [](double, double y) { return std::sqrt(y); }}};
  const CifExpression& expression = *number.expression;
  const CifNesting nesting(depth_, "this number, which may refer to itself,", expression.at);
  scopes_.count_work(1, expression.at);
  if (const auto written = expression.kind == Kind::number ? parse_decimal(expression.text) : std::nullopt) {
    return *written;
  }
  if (const auto defined = expression.kind == Kind::name ? definition(number, {"real"}) : std::nullopt) {
    return real(defined->value);
  }
  const auto function = functions.find(expression.text);
  if (function == functions.end() || expression.operands.empty()) {
    return static_cast<double>(Typing::constant(value(expression, *number.scope)));
  }
  // A single operand is taken as following a zero.
  const bool is_unary = expression.operands.size() == 1;
  double result = is_unary ? 0 : real(number.operand(0));
  for (std::size_t index = is_unary ? 0 : 1; index < expression.operands.size(); ++index) {
    result = function->second(result, real(number.operand(index)));
  }
  return result;
}
// NOLINTEND(misc-no-recursion)

} // namespace laconic
