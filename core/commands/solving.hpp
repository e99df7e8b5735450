#pragma once

#include "job.hpp"

// The commands that look for links.
namespace laconic {

void run_solve(const Job& job);
void run_compare(const Job& job);

} // namespace laconic
