#pragma once

#include "core/check/diagnosis.hpp"
#include "core/solve/solution.hpp"

namespace laconic::web {

/// Sentences with markup, each giving more away: the cause, the count, then each change towards the nearest optimum.
std::vector<std::string> exercise_hints(const Task& task, const Diagnosis& diagnosis, const Solution* optimum);

} // namespace laconic::web
