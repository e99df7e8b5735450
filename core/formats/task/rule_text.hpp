#pragma once

#include "../../task/part.hpp"

namespace laconic {

/// As a .task file spells it: "R1 is zone and R2 is not zone".
std::string condition_text(const Condition& condition, std::span<const Part> parts);

/// The rule as its line of a .task file: "guard r1_in when R2 is not zone".
std::string rule_text(const Rule& rule, std::span<const Part> parts, const Names<EventId>& events);

} // namespace laconic
