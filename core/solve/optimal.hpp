#pragma once

#include "run.hpp"

namespace laconic {

/// Problem 1: the cheapest links that make the task decomposable; of those, the ones with the fewest changes.
/// It hands the task to the optimiser, and records the search as steps.
void find_optimum(Run& run);

} // namespace laconic
