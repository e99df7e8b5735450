#pragma once

#include "solution.hpp"

namespace laconic {

/// How a method has ended. `Solution` spreads this over several released fields, which only `record` sets.
enum class Outcome : std::uint8_t {
  proven,     ///< The links work, and no others are cheaper.
  works,      ///< The links work, and there is a lower bound.
  fails,      ///< The method's links do not work. Only the paper's methods end so.
  impossible, ///< It is shown that no links work.
  undecided,  ///< No links were shown to work, nor that there are none.
};

/// The solution must have its links, cost and bound. `verdict` is on those links.
inline void record(Outcome outcome, Verdict verdict, Solution& solution) {
  solution.decomposable = outcome == Outcome::proven || outcome == Outcome::works;
  solution.proven = outcome == Outcome::proven;
  solution.proven_by_parts = solution.proven || (solution.decomposable && solution.proven_by_parts);
  solution.witness = std::move(verdict.witness);
  solution.undecided = outcome == Outcome::undecided ? std::move(verdict.undecided) : std::nullopt;
}

inline Outcome outcome_of(const Solution& solution) {
  if (solution.decomposable) {
    return solution.proven ? Outcome::proven : Outcome::works;
  }
  if (solution.is_impossible()) {
    return Outcome::impossible;
  }
  return solution.undecided || !solution.witness ? Outcome::undecided : Outcome::fails;
}

} // namespace laconic
