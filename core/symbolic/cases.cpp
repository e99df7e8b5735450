#include "cases.hpp"

namespace laconic {
namespace {

void add_case(Cases& cases, std::int64_t value, const Bdd& where) {
  if (!where.empty()) {
    cases[value] |= where;
  }
}

Cases calculated(Op op, const Cases& left, const Cases& right) {
  Cases cases;
  for (const auto& [one, where_one] : left) {
    for (const auto& [other, where_other] : right) {
      add_case(cases, calculate(op, one, other), where_one & where_other);
    }
  }
  return cases;
}

/// One pass over both, where `calculated` would try each pair.
Bdd compared(Op op, const Cases& left, const Cases& right) {
  const bool asks_equal = op == Op::equal || op == Op::unequal;
  const bool includes_equal = op == Op::at_least || op == Op::less;
  Bdd holds;
  Bdd right_is_lower;
  auto next = right.begin();
  for (const auto& [value, where] : left) {
    for (; next != right.end() && next->first < value + (includes_equal ? 1 : 0); ++next) {
      right_is_lower |= asks_equal ? Bdd() : next->second;
    }
    holds |= where & (asks_equal && next != right.end() && next->first == value ? next->second : right_is_lower);
  }
  return op == Op::unequal || op == Op::less || op == Op::at_most ? ~holds : holds;
}

} // namespace

Cases cases_of_truth(const Bdd& holds) {
  Cases cases;
  add_case(cases, 0, ~holds);
  add_case(cases, 1, holds);
  return cases;
}

Bdd truth_of(const Cases& cases) { return cases.contains(1) ? cases.at(1) : Bdd(); }

Cases cases_after(Op op, std::span<const Cases> operands) {
  Cases cases;
  if (op == Op::count) {
    cases[0] = Bdd::everything();
    for (const Cases& operand : operands) {
      cases = calculated(Op::sum, cases, operand);
    }
  } else if (op == Op::choice) {
    for (const auto& [holds, where] : operands[0]) {
      for (const auto& [value, where_value] : operands[holds != 0 ? 1 : 2]) {
        add_case(cases, value, where & where_value);
      }
    }
  } else {
    cases = compares(op) ? cases_of_truth(compared(op, operands[0], operands[1]))
                         : calculated(op, operands[0], operands[1]);
  }
  return cases;
}

} // namespace laconic
