#pragma once

#include "judge.hpp"

namespace laconic {

/// The judge of a task that is one automaton. It takes the links of `views` as the task's own.
std::unique_ptr<Judge> judge_by_views(AgentViews views, std::optional<std::vector<Clash>> clashes = {});

} // namespace laconic
