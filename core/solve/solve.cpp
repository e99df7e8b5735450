#include "solve.hpp"

#include "optimal.hpp"
#include "reserves.hpp"
#include "search.hpp"
#include "stages.hpp"

namespace laconic {
namespace {

void run_method(Run& run) {
  run.clashes();
  switch (run.options().method) {
  case Method::greedy:
    cover_violating_graph(run);
    break;
  case Method::feasible:
    drop_redundant_links(run);
    cover_violating_graph(run);
    if (!is_decomposable(run.views())) {
      separate_branches(run);
      repair(run);
    }
    break;
  case Method::search:
    drop_redundant_links(run);
    search_enforcing_sequences(run);
    break;
  case Method::optimal:
    find_optimum(run);
    break;
  }
}

} // namespace

Solution solve(const Task& task, const SolveOptions& options, const Monitor& monitor) {
  const Budget budget({.seconds = options.time_limit, .cancelled = monitor.cancelled});
  Run run(task, options, monitor.progress);
  if (auto stop = until_stopped([&run] { run_method(run); })) {
    run.note_stop(std::move(*stop));
  }
  if (run.solution().stop) {
    offer_reserves(run);
  }
  if (run.solution().stop || options.method == Method::optimal) {
    run.move_to_best();
  }
  return run.finish();
}

} // namespace laconic
