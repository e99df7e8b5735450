#pragma once

#include "../automata/ids.hpp"

namespace laconic {

/// An order of `parts`, which are in rising order, that keeps those of each tie close together. The size of a decision
/// diagram depends on little else.
std::vector<PartId> order_by_ties(const std::vector<PartId>& parts, std::vector<std::vector<PartId>> ties);

} // namespace laconic
