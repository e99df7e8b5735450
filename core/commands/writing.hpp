#pragma once

#include "job.hpp"

// The commands that write the task, or its local tasks, in some form.
namespace laconic {

/// More of `OptionGroup`. The released enum must keep its values.
inline constexpr unsigned project_options = 1U << 11U;
inline constexpr unsigned check_options = 1U << 12U;
inline constexpr unsigned exercise_options = 1U << 13U;
inline constexpr unsigned grade_options = 1U << 14U;
inline constexpr unsigned draw_options = 1U << 15U;

void run_project(const Job& job);
void run_convert(const Job& job);
void run_supervise(const Job& job);
void run_link(const Job& job);

} // namespace laconic
