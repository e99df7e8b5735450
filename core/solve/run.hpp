#pragma once

#include "solution.hpp"

namespace laconic {

/// One run of a method: the links as its steps have left them, and the best links that are known to work.
class Run {
public:
  Run(const Task& task, SolveOptions options, std::function<void(const Solution&)> progress = {});

  const Task& task() const { return task_; }
  const SolveOptions& options() const { return options_; }
  Mode mode() const { return effective_mode(task_, options_.mode); }
  /// Found when first asked for, together with the lower bound that they give.
  const std::vector<Clash>& clashes();
  const LinkSet& links() const { return links_; }
  /// For the paper's methods, which know nothing of delay. Projects again only the agents whose links have changed.
  const AgentViews& views();
  Solution& solution() { return solution_; }

  /// The user's choice for the coming step if it is among `options`, else the first option.
  Choice choose(const std::vector<Valency>& options) const;
  /// A step that turns the present links into `links`.
  Step step_to(const LinkSet& links, Step::Kind kind) const;
  /// Applies the step and records it.
  void take(Step step);

  /// The cheapest links so far that work and use no forbidden link.
  const std::optional<LinkSet>& best() const { return best_; }
  /// `links` are known to work. They become the best if they are cheaper and allowed.
  void offer(const LinkSet& links);
  /// Makes them the best even if they cost the same.
  void settle_on(const LinkSet& links) { best_ = links; }
  /// Offers the task's own links if they work. They are judged only once.
  void try_given_links();
  /// Why it is not known whether the task's own links work.
  const std::optional<Stop>& given_links_undecided() const { return given_undecided_; }
  /// Tells the caller of the best links and the bound.
  void report() const;

  void note_stop(Stop stop);
  /// Ends the steps at the best links; at the task's own if there are none.
  void move_to_best();
  /// Completes the solution with the verdict on its links.
  Solution finish();

private:
  void describe(const LinkSet& links, Solution& solution) const;
  void add_verdict();

  const Task& task_;
  SolveOptions options_;
  std::function<void(const Solution&)> progress_;
  std::optional<std::vector<Clash>> clashes_;
  LinkSet links_;
  std::optional<AgentViews> views_;
  std::optional<LinkSet> best_;
  bool given_judged_ = false;
  std::optional<Stop> given_undecided_;
  Solution solution_;
};

/// A cheap lower bound on what must be added to `links`: violating pairs that share no event each need their own link.
Cost disjoint_pairs_bound(const Task& task, const LinkSet& links, const std::vector<Clash>& clashes);

} // namespace laconic
