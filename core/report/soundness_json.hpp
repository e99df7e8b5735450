#pragma once

#include "../check/faults.hpp"
#include "../check/soundness.hpp"
#include "../formats/supervising.hpp"
#include "../solve/solution.hpp"

// The JSON of json.hpp, with the keys that are about the task itself.
namespace laconic {

/// What the links were asked to survive, and what `fatal_failure` has found.
using Survival = std::pair<Fault::Unit, std::optional<Fault>>;

std::string check_json_beside(const Task& task, const Diagnosis& diagnosis, const Soundness& soundness,
                              const Survival& survival = {});
std::string solution_json_beside(const Task& task, const Solution& solution, const std::vector<Fault>* reasons,
                                 const Soundness& soundness);
/// With `with_text`, it holds the supervised file too.
std::string supervised_json(const Supervised& supervised, bool with_text);

} // namespace laconic
