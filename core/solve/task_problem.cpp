#include "task_problem.hpp"

#include "../automata/budget.hpp"

namespace laconic {

std::vector<AgentSet> possible_gatekeepers(const Task& task, const LinkRows& rows) {
  std::vector<AgentSet> agents;
  for (const EventId event : task.events.ids()) {
    agents.push_back(rows.possible_gatekeepers(event));
  }
  return agents;
}

TaskProblem::TaskProblem(const Task& task, Mode mode, const LinkRows& rows, const std::vector<Clash>& clashes)
    : task_(task), rows_(rows), clashes_(clashes), refuter_(task, mode, possible_gatekeepers(task, rows)) {}

bool TaskProblem::has_many_clashes() const { return clashes_.size() * task_.team.agents.size() > 400'000; }

bool TaskProblem::add_some_violating_pairs(const Knowledge& knows, ConstraintPool& pool) {
  constexpr unsigned most_for_an_event = 2;
  std::vector<unsigned> added(task_.events.size());
  bool found = false;
  for (const Clash& clash : clashes_) {
    spend();
    if ((knows[clash.first] & knows[clash.second]) == 0 &&
        std::min(added[clash.first], added[clash.second]) < most_for_an_event) {
      pool.add(someone_knows_both(clash.first, clash.second, task_.team.everyone()));
      ++added[clash.first];
      ++added[clash.second];
      found = true;
    }
  }
  work_ += clashes_.size() / 8;
  return found;
}

void TaskProblem::begin(ConstraintPool& pool) {
  if (has_many_clashes()) {
    add_some_violating_pairs(space().fixed, pool);
    return;
  }
  for (const Clash& clash : clashes_) {
    pool.add(someone_knows_both(clash.first, clash.second, task_.team.everyone()));
  }
}

Judgement TaskProblem::judge(const Knowledge& knows, ConstraintPool& pool) {
  if (rows_.reject_deaf_gatekeepers(knows, pool) || (has_many_clashes() && add_some_violating_pairs(knows, pool))) {
    return Judgement::fails;
  }
  const std::uint64_t one_pass = std::uint64_t{task_.automaton.transition_count()} * task_.team.agents.size();
  work_ += 2 * one_pass;
  std::vector<Constraint> constraints;
  const std::uint64_t most_work = 200'000'000 + 2000 * one_pass;
  if (within_work(most_work, [&] { constraints = refuter_.refute(rows_.links_of(knows)); })) {
    work_ += most_work / 4;
    return Judgement::unknown;
  }
  for (Constraint& constraint : constraints) {
    rows_.add(std::move(constraint), pool);
  }
  return constraints.empty() ? Judgement::works : Judgement::fails;
}

} // namespace laconic
