#pragma once

#include "solution.hpp"

namespace laconic {

/// Runs one method. `Solution::decomposable` is the verdict on its links.
///
/// When a budget or a limit stops it, the answer is the cheapest that is known to work and to use no forbidden link.
/// That is never worse than the task's own links, if those work.
Solution solve(const Task& task, const SolveOptions& options = {}, const Monitor& monitor = {});

} // namespace laconic
