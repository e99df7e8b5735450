#pragma once

#include "core/check/diagnosis.hpp"
#include "core/solve/solution.hpp"

namespace laconic::web {

enum class Grade : std::uint8_t { fails, forbidden, works, minimal, undecided };

/// `optimum` is null while it is not known; an answer is called minimal only against a proven bound.
Grade grade_answer(const Task& task, const Diagnosis& diagnosis, const Solution* optimum);

/// Sentences with markup, each giving more away: the cause, the count, then each change towards the nearest optimum.
std::vector<std::string> exercise_hints(const Task& task, const Diagnosis& diagnosis, const Solution* optimum);

} // namespace laconic::web
