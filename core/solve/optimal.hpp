#pragma once

#include "run.hpp"

namespace laconic {

/// Problem 1: the cheapest links that make the task decomposable; of those, the fewest changes.
///
/// Three searches share the constraints that the checker teaches. An exact one on the SAT solver raises the lower
/// bound; a local search and a window search lower the cost of the best checked set. The optimum is proven when the
/// bounds meet. They take turns by counted work, never by the clock, so a run that is not stopped always gives the
/// same answer.
void find_optimum(Run& run);

} // namespace laconic
