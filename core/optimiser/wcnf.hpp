#pragma once

#include "constraint.hpp"

#include <functional>

namespace laconic {

/// The proven constraints as a weighted MaxSAT problem, in the format of the MaxSAT Evaluations since 2022.
/// Comments name the link behind each variable, and say how the optimum turns into a cost.
std::string write_wcnf(const LinkSpace& space, const std::vector<Constraint>& constraints,
                       const std::function<std::string(Link)>& name_of);

} // namespace laconic
