#pragma once

#include "job.hpp"

// These two read the request's files by themselves: there may be none, and an answer may be no task.
namespace laconic {

void run_exercise(const Job& job);
void run_grade(const Job& job);

} // namespace laconic
