#pragma once

#include "../check/parts/subtasks.hpp"
#include "run.hpp"

namespace laconic {

/// The optimum of a task from those of its independent pieces: their links together, and the sum of their bounds.
/// `solve_piece` must leave a run at its best links. The pieces share a time limit by their numbers of events.
void solve_apart(Run& run, std::vector<Subtask> pieces, const std::function<void(Run&)>& solve_piece);

} // namespace laconic
