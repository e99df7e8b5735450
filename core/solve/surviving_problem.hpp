#pragma once

#include "../check/survival.hpp"
#include "../optimiser/link_problem.hpp"
#include "link_rows.hpp"

namespace laconic {

/// Asks of another problem that its links also work after any one failure. Its arguments must outlive it.
///
/// Whatever working links must satisfy, surviving links must satisfy with each failure's links taken out. Such a copy
/// of a constraint is made only when a candidate breaks it.
class SurvivingProblem : public LinkProblem {
public:
  /// Thrown when even all other links together cannot make up for these.
  struct NoStandIn {
    Links failed;
    Links all;
  };

  /// `working` must not take any links as kept, since those can fail too. Without `is_exact`, its constraints hold
  /// only part by part, and so prove nothing impossible.
  SurvivingProblem(LinkProblem& working, const Task& task, const LinkRows& rows, Fault::Unit unit, bool is_exact);

  const LinkSpace& space() const override { return rows_.space(); }
  void begin(ConstraintPool& pool) override;
  Judgement judge(const Knowledge& knows, ConstraintPool& pool) override;
  std::uint64_t work() const override { return working_.work() + work_; }

private:
  /// Whether the two cells of the table fail together.
  bool fail_together(Link cell, Link other) const;
  Constraint without(Constraint constraint, Link failed) const;
  /// Those of its known cells whose failure makes `knows` break the constraint.
  Links weak_cells(const Constraint& constraint, const Knowledge& knows) const;
  /// Returns whether one of the new copies is proven.
  bool add_broken_copies(std::size_t first, const Knowledge& knows, ConstraintPool& pool);
  void pass_on_new_constraints(ConstraintPool& pool);

  LinkProblem& working_;
  const Task& task_;
  const LinkRows& rows_;
  Fault::Unit unit_;
  bool is_exact_;
  /// Every link that could be chosen if none were forbidden.
  Knowledge all_;
  ConstraintPool learnt_;
  std::size_t passed_on_ = 0;
  std::uint64_t work_ = 0;
};

} // namespace laconic
