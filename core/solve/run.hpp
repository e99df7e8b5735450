#pragma once

#include "solution.hpp"

#include <chrono>

namespace laconic {

/// One run of a method: its links so far, its steps, and when to stop.
class Run {
public:
  Run(const Task& task, SolveOptions options, Monitor monitor = {});

  const Task& task() const { return views_.task(); }
  const SolveOptions& options() const { return options_; }
  const std::vector<Clash>& clashes() const { return clashes_; }
  const LinkSet& links() const { return links_; }
  /// Projects again only the agents whose links have changed.
  const AgentViews& views();
  Solution& solution() { return solution_; }

  /// The user's choice for the coming step if it is among `options`, else the first option.
  Choice choose(const std::vector<Valency>& options) const;
  /// Applies the step and records it.
  void take(Step step);

  bool should_stop() const;
  /// Tells the monitor of a checked solution (or none yet) and a bound.
  void report(const std::optional<LinkSet>& best, Cost lower_bound) const;

  /// Checks the links by the verdict, and completes the solution.
  Solution finish();

private:
  void describe(const LinkSet& links, Solution& solution) const;

  SolveOptions options_;
  Monitor monitor_;
  std::chrono::steady_clock::time_point started_;
  std::vector<Clash> clashes_;
  LinkSet links_;
  AgentViews views_;
  Solution solution_;
};

/// A cheap lower bound on what must be added to `links`: violating pairs that share no event each need their own link.
Cost disjoint_pairs_bound(const Task& task, const LinkSet& links, const std::vector<Clash>& clashes);

} // namespace laconic
