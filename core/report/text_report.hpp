#pragma once

#include "../check/diagnosis.hpp"
#include "../check/faults.hpp"
#include "../solve/solution.hpp"

namespace laconic {

// The results as text for people.
std::string check_text(const Task& task, const Diagnosis& diagnosis);
std::string solution_text(const Task& task, const Solution& solution, bool with_steps,
                          const std::vector<Fault>* reasons);
std::string faults_text(const Task& task, const FaultReport& report);

} // namespace laconic
