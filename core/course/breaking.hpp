#pragma once

#include "exercise.hpp"

namespace laconic {

/// The shortest run that breaks the team, with the task's own links. It is proven unless there were too many to try.
/// A proven `Par` without a cost says that none does.
Par shortest_break(const Task& task, Mode mode);

} // namespace laconic
