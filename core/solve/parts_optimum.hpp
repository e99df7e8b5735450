#pragma once

#include "optimal_run.hpp"

namespace laconic {

/// The optimum of a task in parts, in three stages.
///
/// 1. The minimum by parts: the cheapest links with which every group passes. It is quick, and its links work.
/// 2. A true lower bound, from runs of the whole task. Wider groups may also let cheaper links pass. Without a time
///    limit this stage ends after a counted amount of work.
/// 3. If a gap is left and the product is small, the task is multiplied out and solved exactly.
void find_optimum_of_parts(OptimalRun& optimal);

} // namespace laconic
