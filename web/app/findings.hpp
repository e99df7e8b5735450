#pragma once

#include "core/check/diagnosis.hpp"
#include "core/report/words.hpp"

namespace laconic::web {

/// The violations of a diagnosis, starting with the one that its verdict talks about.
/// Where the paper's tuples do not describe the verdict's run, that run comes first itself.
std::vector<Violation> findings_of(const Task& task, const Diagnosis& diagnosis);

/// What a finding is about in a few plain words, with markup: "Order of a and b".
std::string finding_title(const Words& words, const Cause& cause);

} // namespace laconic::web
