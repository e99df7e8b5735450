#pragma once

#include "../check/agent_views.hpp"
#include "../check/runs/confusion.hpp"
#include "../optimiser/constraint.hpp"

namespace laconic {

/// Checks candidates by the verdict, and turns their witnesses into constraints.
class Refuter {
public:
  Refuter(const Task& task, Mode mode, const std::vector<Clash>& clashes);

  /// Starts with one constraint for each clashing pair.
  const std::vector<Constraint>& constraints() const { return pool_.all(); }

  /// True when the task is decomposable. Otherwise it has learnt constraints that `knows` breaks: many and short.
  bool check(const Knowledge& knows);

  /// The constraints that `knows` breaks, known ones if there are any, else those that a check teaches.
  /// None exactly when the task is decomposable.
  std::vector<std::uint32_t> objections(const Knowledge& knows);

  /// The number of events that this one clashes with.
  std::uint32_t clash_count(EventId event) const { return clash_counts_[event]; }
  std::uint64_t checks() const { return checks_; }

private:
  std::vector<StateId> nearest_extras(EventId event) const;
  Constraint against_extra(const Witness& witness) const;
  Constraint against_blocked(const Witness& witness) const;
  std::vector<EventId> border_of(AgentId agent, StateId state, EventId event) const;

  const Task& task_;
  AgentViews views_;
  std::vector<EventSet> owned_;
  std::vector<std::vector<StateId>> enabling_;
  std::vector<std::uint32_t> clash_counts_;
  ConstraintPool pool_;
  std::uint64_t checks_ = 0;
};

} // namespace laconic
