#pragma once

#include "../../system/evaluator.hpp"

namespace laconic {

/// The facts "this part is in this state" that a search has seen, and the pairs of them. A width search keeps only the
/// states that bring a new fact or a new pair (Lipovetzky and Geffner 2012), and there are few of those.
class SeenFacts {
public:
  /// A state of the search is `run_count` states of the task, one after another.
  SeenFacts(const Evaluator& evaluator, std::size_t run_count);

  /// Records what a move brings, in a table of its own for each `estimate`.
  /// Returns 1 if a fact is new, 2 if only a pair is, and else 0.
  unsigned novelty(std::uint32_t estimate, Evaluator::State from, Evaluator::State to);

private:
  std::vector<std::uint32_t> first_fact_;
  std::uint32_t size_;
  /// Each has a row of bits for each fact.
  std::vector<std::vector<std::uint64_t>> tables_;
  /// The facts of `from`, as one such row.
  JointState from_;
  std::vector<std::uint64_t> facts_of_from_;
  std::vector<std::uint64_t> facts_;
  std::vector<std::uint32_t> changed_;
};

} // namespace laconic
