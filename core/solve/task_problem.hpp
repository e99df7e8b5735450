#pragma once

#include "../check/conditions/clashes.hpp"
#include "../optimiser/link_problem.hpp"
#include "link_rows.hpp"
#include "refuter.hpp"

namespace laconic {

/// The optimiser's view of a task that is one automaton, with instant messages. Its arguments must outlive it.
class TaskProblem : public LinkProblem {
public:
  TaskProblem(const Task& task, Mode mode, const LinkRows& rows, const std::vector<Clash>& clashes);

  const LinkSpace& space() const override { return rows_.space(); }
  void begin(ConstraintPool& pool) override;
  Judgement judge(const Knowledge& knows, ConstraintPool& pool) override;
  std::uint64_t work() const override { return work_; }

private:
  /// A constraint for every clash would take memory for each agent times each pair of events. When that is much, only
  /// the clashes that candidates leave violating become constraints, a few for each event at a time.
  bool has_many_clashes() const;
  bool add_some_violating_pairs(const Knowledge& knows, ConstraintPool& pool);

  const Task& task_;
  const LinkRows& rows_;
  const std::vector<Clash>& clashes_;
  Refuter refuter_;
  std::uint64_t work_ = 0;
};

/// For each event of the task.
std::vector<AgentSet> possible_gatekeepers(const Task& task, const LinkRows& rows);

} // namespace laconic
