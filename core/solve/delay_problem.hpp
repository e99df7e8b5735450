#pragma once

#include "../check/network/doubts.hpp"
#include "../check/network/races.hpp"
#include "task_problem.hpp"

namespace laconic {

/// The optimiser's view of a task that is one automaton, with delayed messages. Its arguments must outlive it.
///
/// The necessary conditions N1 and N2 give proven constraints. N3 is only sufficient, so its constraints are cautious,
/// and a candidate that breaks just N3 has its schedules explored.
class DelayProblem : public LinkProblem {
public:
  DelayProblem(const Task& task, const LinkRows& rows, const std::vector<Clash>& clashes,
               const std::vector<Race>& races);

  const LinkSpace& space() const override { return rows_.space(); }
  void begin(ConstraintPool& pool) override;
  Judgement judge(const Knowledge& knows, ConstraintPool& pool) override;
  std::uint64_t work() const override { return instant_.work() + work_; }

private:
  bool add_unsettled_races(const LinkSet& links, ConstraintPool& pool) const;

  const Task& task_;
  const LinkRows& rows_;
  const std::vector<Race>& races_;
  TaskProblem instant_;
  AgentViews views_;
  Duties duties_;
  std::uint64_t work_ = 0;
};

/// That one of the `possible` gatekeepers can tell its run of the doubt from every run that allows the event.
Constraint constraint_of(const Task& task, const LinkSet& links, Mode mode, const Doubt& doubt, AgentSet possible);

} // namespace laconic
