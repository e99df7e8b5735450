#pragma once

#include "job.hpp"

// The commands that judge the task with the links that it has.
namespace laconic {

void run_check(const Job& job);
void run_faults(const Job& job);

} // namespace laconic
