#pragma once

#include "../check/survival.hpp"
#include "words.hpp"

// Sentences about failures, with markup.
namespace laconic {

/// Goes with every "survives" and "tolerated".
inline constexpr const char* survival_assumption =
    "That assumes that a failure holds from the start, and that its listener then runs the local task of the links "
    "that "
    "it has left. Generated code does not switch local tasks: it stops safely.";

/// "link" or "channel".
std::string unit_name(Fault::Unit unit);
/// "the link “B hears a”", or "the channel from A to B".
std::string failure_words(const Task& task, const Links& failed, Fault::Unit unit);
/// "Survives 12 of 29 link failures, and 3 of 14 channel failures."
std::string survival_count(const std::vector<Fault>& links, const std::vector<Fault>& channels);
/// For links that work, and what `fatal_failure` has found.
std::string survival_verdict(const Task& task, const std::optional<Fault>& fatal, Fault::Unit unit);
/// The reason, in lower case, for a solution with `has_no_stand_in`.
std::string no_stand_in_words(const Task& task, const Solution& solution);
std::string silence_words(const Task& task, const Silence& silence);

std::string faults_text_with(const Task& task, const FaultReport& report, const WiderFaults& wider);

std::string faults_json_with(const Task& task, const FaultReport& report, const WiderFaults& wider);

} // namespace laconic
