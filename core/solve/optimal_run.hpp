#pragma once

#include "../optimiser/optimiser.hpp"
#include "link_rows.hpp"
#include "run.hpp"

namespace laconic {

/// Runs the optimiser for a `Run`, and turns what it reports into steps and a solution.
class OptimalRun {
public:
  explicit OptimalRun(Run& run);

  Run& run() { return run_; }
  /// Whether a search starts from the bound that the run has. If not, it finds the bound again, so that its steps
  /// explain it.
  bool trusts_bound = false;
  /// For making problems. Links that must survive are chosen by other rows, which alone know what is kept.
  const LinkRows& rows() const { return rows_; }
  /// The cheapest links that the problem accepts, and that survive if they must. See `SurvivingProblem` for `is_exact`.
  Optimum minimum_of(LinkProblem& problem, const OptimiserOptions& options, bool is_exact = true);

  /// Minimises from the run's best links and bound. The problem's bound must be a true one.
  /// A later search replaces the list of optima and the stop of an earlier one.
  void search(LinkProblem& problem, bool bound_first = false);
  /// The same for one automaton with the task's events and agents, in the run's mode.
  void search(const Task& automaton, const std::vector<Clash>& clashes);
  /// Adds the work of a search that has no steps.
  void count(const Optimum& optimum);
  /// There is no solution, because no approval can settle this race.
  void blame(Witness race);

private:
  void record_bound(Cost bound, const std::vector<EventId>& rows);
  void record_candidate(const LinkSet& links, Cost bound);
  void adopt(Optimum optimum);

  Run& run_;
  Solution& result_;
  LinkRows rows_;
  /// The automaton that is being searched, if one is.
  const Task* automaton_ = nullptr;
};

} // namespace laconic
