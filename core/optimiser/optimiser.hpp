#pragma once

#include "../automata/budget.hpp"
#include "link_problem.hpp"

namespace laconic {

struct OptimiserOptions {
  /// Links that are known to work. The answer is never worse.
  std::optional<Knowledge> start{};
  /// A lower bound that is known already.
  Cost bound = 0;
  /// How many of the cheapest sets to list.
  std::uint32_t listed = 0;
  /// The start is likely to be optimal, and judging is slow. So only the exact search runs, until it skips a candidate.
  bool bound_first = false;
  /// These follow the search; each may be empty. The first also gets the events whose links raised the bound.
  std::function<void(Cost bound, const std::vector<EventId>& events)> on_bound{};
  std::function<void(const Knowledge& candidate, Cost bound)> on_refuted{};
  std::function<void(const Knowledge& best)> on_best{};
};

struct Optimum {
  /// The cheapest set that was judged to work.
  std::optional<Knowledge> best;
  /// No working set costs less.
  Cost bound = 0;
  /// It is proven that nothing works. `blame` then has the forbidden links that are the cause, if any are.
  bool impossible = false;
  Links blame;
  /// Cheapest sets, `best` first. Empty unless `best` is proven to be one.
  std::vector<Knowledge> optima;
  bool all_optima = false;
  /// Why the search is unfinished.
  std::optional<Stop> stop;
  std::vector<Constraint> constraints;
  std::uint64_t checks = 0;
  std::uint64_t cores = 0;
  std::uint64_t flips = 0;
};

/// The cheapest links that the problem accepts. A budget that runs out ends it with the best so far.
///
/// Three searches share the constraints that the judge teaches. The exact search raises the lower bound, while a local
/// search and a window search lower the cost of the best set. The optimum is proven when the two meet. The searches
/// take turns by counted work, never by the clock, so a run that is not stopped always gives the same answer.
Optimum minimise(LinkProblem& problem, const OptimiserOptions& options = {});

} // namespace laconic
