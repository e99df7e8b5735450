#pragma once

#include "solution.hpp"

namespace laconic {

/// Runs one method. Every answer has passed through the verdict: see `Solution::decomposable`.
Solution solve(const Task& task, const SolveOptions& options = {}, const Monitor& monitor = {});

} // namespace laconic
