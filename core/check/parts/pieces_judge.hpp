#pragma once

#include "../judge.hpp"

namespace laconic {

/// The judge of a task in parts. It gives each independent piece to a `PartsJudge`, and joins their answers. The
/// violating graph is the union of the groups' graphs.
std::unique_ptr<Judge> judge_by_pieces(const Task& task, Mode mode);

} // namespace laconic
