#pragma once

#include "../check/diagnosis.hpp"
#include "../check/faults.hpp"
#include "../check/local_tasks.hpp"
#include "../formats/reading.hpp"
#include "../solve/solution.hpp"

namespace laconic {

// The results as JSON text. Links are [event, agent], sorted by name. wasm/results.ts lists the keys.
std::string check_json(const Task& task, const Diagnosis& diagnosis);
/// `reasons`, if given, says what goes wrong without each link.
std::string solution_json(const Task& task, const Solution& solution, const std::vector<Fault>* reasons = nullptr);
std::string comparison_json(const Task& task, const std::vector<Solution>& solutions);
std::string projection_json(const Task& task, const AgentViews& views, AgentSet agents);
/// `faults` are single links, or one chosen set.
std::string faults_json(const Task& task, bool decomposable, const std::vector<Fault>& faults);
std::string faults_json(const Task& task, const FaultReport& report);
std::string projection_json(const Task& task, const std::vector<LocalTask>& locals, AgentSet agents);
/// For a command that was stopped before it had any result.
std::string undecided_json(const std::string& text);
std::string contents_json(const Source& source, const Written* written);
std::string link_json(const std::string& url);
std::string diagnostic_json(const Diagnostic& diagnostic);

} // namespace laconic
