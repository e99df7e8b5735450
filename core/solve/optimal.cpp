#include "optimal.hpp"

#include "parts_optimum.hpp"

namespace laconic {

void find_optimum(Run& run) {
  const Task& task = run.task();
  run.report();
  if (const Links banned = task.team.forbidden_among(task.team.links); run.options().keep_links && !banned.empty()) {
    run.solution().blame = {banned.front().heard()};
    return;
  }
  run.try_given_links();
  OptimalRun optimal(run);
  task.in_parts() ? find_optimum_of_parts(optimal) : optimal.search(task, run.clashes());
}

} // namespace laconic
