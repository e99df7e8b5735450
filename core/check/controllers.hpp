#pragma once

#include "views_and_guards.hpp"

namespace laconic {

/// The plants that the agent's controller leaves to enforce themselves: those whose events are all its own, or all
/// plants if the mode trusts them.
std::vector<PartId> plants_beside(const Task& task, Mode mode, AgentId agent);

/// What `agents` can run in place of their local tasks, beside those plants. A controller keeps only what its agent
/// needs for the events that it can refuse. The projection is always the observer.
LocalSystems small_controllers(const Task& task, Mode mode, AgentSet agents);

} // namespace laconic
