#pragma once

#include "../run.hpp"

namespace laconic {

/// Problem 1: the cheapest links that make the task decomposable; of those, the fewest changes.
///
/// Two searches share the constraints that the checker teaches. A core-guided one on the SAT solver raises the lower
/// bound, and a local one lowers the cost of the best checked set. The optimum is proven when they meet. They take
/// turns by counted work, never by the clock, so a run that is not stopped always gives the same answer.
void find_optimum(Run& run);

} // namespace laconic
