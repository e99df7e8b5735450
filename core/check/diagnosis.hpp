#pragma once

#include "conditions/violations.hpp"

namespace laconic {

/// The verdict, and DC1-DC4 as its explanation.
struct Diagnosis {
  /// A shortest one; none when the task is decomposable.
  std::optional<Witness> witness;
  Conditions broken;
  /// DC3 alone can be left open, when the task is too large to search. The verdict never is.
  bool dc3_undecided = false;
  /// The whole violating graph.
  std::vector<Clash> pairs;
  /// Pairs, then DC3, then DC4; a bounded number of each.
  std::vector<Violation> violations;
  /// False when `violations` holds only representatives.
  bool complete = true;

  bool decomposable() const { return !witness; }
};

Diagnosis diagnose(const AgentViews& views, const std::vector<Clash>& clashes);
Diagnosis diagnose(const Task& task, Mode mode = {});

/// The DC3 and DC4 causes under `views`, at most `most` of each. Clears `complete` when there may be more.
std::vector<Cause> tuple_causes(const AgentViews& views, std::size_t most, bool& complete);

/// What a change of links did to the violations.
struct Effect {
  std::vector<Cause> mended;
  std::vector<Cause> broke;
};

Effect effect_of_change(const Diagnosis& before, const Diagnosis& after);

} // namespace laconic
