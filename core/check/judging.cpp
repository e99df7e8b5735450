// The functions that take any task. This is where the form of a task picks its judge.
#include "flat_judge.hpp"
#include "parts/pieces_judge.hpp"

namespace laconic {

Mode effective_mode(const Task& task, Mode asked) {
  return {.one_way = asked.one_way || asked.delay,
          .observer = asked.observer || asked.delay || task.in_parts(),
          .delay = asked.delay};
}

std::unique_ptr<Judge> judge_of(const Task& task, Mode mode) {
  return task.in_parts() ? judge_by_pieces(task, effective_mode(task, mode))
                         : judge_by_views(AgentViews(task, task.team.links, mode));
}

Verdict decide(const Task& task, const LinkSet& links, Mode mode) { return judge_of(task, mode)->decide(links); }

bool is_decomposable(const Task& task, const LinkSet& links, Mode mode) {
  const Verdict verdict = decide(task, links, mode);
  require_decided(verdict.undecided);
  return verdict.holds();
}

Diagnosis examine(const Task& task, Mode mode) { return judge_of(task, mode)->examine(); }

Diagnosis diagnose(const Task& task, Mode mode) {
  Diagnosis diagnosis = examine(task, mode);
  require_decided(diagnosis.undecided);
  return diagnosis;
}

Diagnosis diagnose(const AgentViews& views, const std::vector<Clash>& clashes) {
  Diagnosis diagnosis = judge_by_views(views, clashes)->examine();
  require_decided(diagnosis.undecided);
  return diagnosis;
}

std::vector<LocalTask> local_tasks(const Task& task, Mode mode, AgentSet agents) {
  return views_alone(judge_of(task, mode)->local_systems(agents, Judge::largest_group));
}

} // namespace laconic
