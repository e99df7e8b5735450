#pragma once

#include "sat_solver.hpp"

namespace laconic {

/// Counts true literals with clauses. The inputs are the leaves of a binary tree, and each node has one variable for
/// "at least k of my leaves are true" (the totalizer of Bailleux and Boufkhad 2003). Clauses are added only for the
/// counts that have been asked for, which are usually small.
class Totalizer {
public:
  explicit Totalizer(const Clause& inputs);

  std::size_t input_count() const { return nodes_.back().inputs; }
  /// A literal that is forced when at least `count` inputs are true. 1 <= `count` <= `input_count()`.
  Literal at_least(std::size_t count, SatSolver& solver);

private:
  struct Node {
    std::size_t left;
    std::size_t right;
    std::size_t inputs;
    Clause outputs;
  };

  /// Children come before their parent, and the root is last.
  std::vector<Node> nodes_;
};

} // namespace laconic
