#pragma once

#include "../diagnosis.hpp"
#include "parts_judge.hpp"

namespace laconic {

/// `examine` for a task in parts. Its violating graph is the union of its groups' graphs.
Diagnosis examine_parts(const Task& task, Mode mode);

/// The vetoes that working links rest on. `levels` are from the verdict. Unless the product is at hand, they are those
/// of the groups, and not certain.
std::vector<Veto> vetoes_of_parts(PartsJudge& judge, const LinkSet& links, const std::vector<std::size_t>& levels,
                                  Mode mode);

} // namespace laconic
