#pragma once

#include "../task/expression.hpp"
#include "bdd.hpp"

#include <map>

namespace laconic {

/// For each value of an expression, the states in which it has that value. A sum of many parts has few values, and so
/// is never spelt out as subsets.
using Cases = std::map<std::int64_t, Bdd>;

Cases cases_of_truth(const Bdd& holds);
/// For the cases of a condition.
Bdd truth_of(const Cases& cases);
/// For an operation that is not logical.
Cases cases_after(Op op, std::span<const Cases> operands);

} // namespace laconic
