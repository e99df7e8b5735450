#pragma once

#include "constraint.hpp"

namespace laconic {

/// The constraints as a weighted MaxSAT problem, in the format of the MaxSAT Evaluations since 2022.
/// Comments name the link behind each variable, and say how the optimum turns into a cost.
std::string write_wcnf(const Task& task, const LinkSpace& space, const std::vector<Constraint>& constraints);

} // namespace laconic
