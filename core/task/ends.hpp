#pragma once

#include "part.hpp"

namespace laconic {

/// Whether a task in parts leaves all markings out. Each state is then marked but its deadlocks.
bool marks_nothing(std::span<const Part> parts);

/// Whether the task has finished, in a state where no event can happen. If it `is_unmarked`, some part must have no
/// move out of its own state; otherwise all parts must be marked.
bool is_an_end(std::span<const Part> parts, std::span<const StateId> state, bool is_unmarked);

} // namespace laconic
