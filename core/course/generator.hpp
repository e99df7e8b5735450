#pragma once

#include "exercise.hpp"

namespace laconic {

inline constexpr unsigned hardest_level = 5;

/// What the best answer to each generated task of this level costs.
Cost generated_par(unsigned level, const Exercise& exercise);

/// The text of a task for a level from 1 up. Lecturers grade by their seed, so the same arguments must give the same
/// text on every system and in every later release. Hence it has its own random numbers, and asks the solver only for
/// a minimum, never for the links that it happens to choose.
std::string generated_task(unsigned level, std::string_view seed, const Exercise& exercise);

} // namespace laconic
