#pragma once

#include "../system/system.hpp"
#include "views_and_guards.hpp"

namespace laconic {

/// The parts are the views, and the clauses are the guards, in the same order. `locals` must outlive the result.
System system_of(const LocalSystems& locals, std::size_t event_count);

/// For those who cannot take guards. Throws `LimitError` if there are any, or updates.
std::vector<LocalTask> views_alone(LocalSystems locals);

/// `local_model_among`, with the agent's guards as its rules.
Model local_model_with_guards(const Task& task, const LocalSystems& locals, AgentId agent);

} // namespace laconic
