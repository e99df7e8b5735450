#pragma once

#include "constraint.hpp"

namespace laconic {

enum class Judgement : std::uint8_t { works, fails, unknown };

/// All that the optimiser knows of a task: the links to choose from, and a judge of any choice.
class LinkProblem {
public:
  virtual ~LinkProblem() = default;

  virtual const LinkSpace& space() const = 0;
  /// Adds the constraints that are known before anything is judged.
  virtual void begin(ConstraintPool& pool) = 0;
  /// With `fails`, it adds at least one proven constraint that `knows` breaks. With `unknown`, it may add cautious
  /// ones.
  virtual Judgement judge(const Knowledge& knows, ConstraintPool& pool) = 0;
  /// The work of all judgements so far, in units that take about as long as one propagation of the SAT solver.
  virtual std::uint64_t work() const = 0;
};

} // namespace laconic
