#pragma once

#include "../soundness.hpp"

namespace laconic {

Soundness soundness_of_parts(const Task& task, std::uint64_t most_work);

} // namespace laconic
