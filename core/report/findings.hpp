#pragma once

#include "words.hpp"

namespace laconic {

struct Finding : Violation {
  /// Its pair of events is a race, and its remedies are approvals.
  bool is_race = false;
};

/// The races and violations of a diagnosis, starting with the one that its verdict talks about.
/// Where the paper's tuples do not describe the verdict's run, that run comes first itself.
std::vector<Finding> findings_of(const Task& task, const Diagnosis& diagnosis);

/// What a finding is about in a few plain words, with markup: "Order of a and b".
std::string finding_title(const Words& words, const Cause& cause);

/// A title for each, no two alike: where they would be, the paper's tuple follows.
std::vector<std::string> finding_titles(const Words& words, const std::vector<Finding>& findings);

/// The finding in a sentence or two, with markup.
std::string finding_text(const Words& words, const Finding& finding);

} // namespace laconic
