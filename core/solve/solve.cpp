#include "solve.hpp"

#include "../task/product.hpp"
#include "optimal.hpp"
#include "reserves.hpp"
#include "search.hpp"
#include "stages.hpp"

namespace laconic {
namespace {

void run_method(Run& run) {
  if (!run.task().in_parts()) {
    // Even a run that is stopped soon then has their lower bound.
    run.clashes();
  }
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

/// These methods of the paper walk the automaton itself. The links keep their ids when the task is multiplied out.
std::optional<Task> product_for_paper(Run& run) {
  constexpr std::size_t most_states = 250'000;
  std::optional<Task> product;
  if (auto stop = until_stopped([&] { product = multiplied_out(run.task(), most_states); })) {
    run.note_stop(std::move(*stop));
  } else if (!product) {
    run.note_stop({Stop::Reason::size, "the method '" + method_name(run.options().method) +
                                           "' needs the task multiplied out, and that has over 250,000 states; "
                                           "'greedy' and 'optimal' work on the parts"});
  }
  return product;
}

Solution solve_as_given(const Task& task, const SolveOptions& options, const Monitor& monitor) {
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

} // namespace

Solution solve(const Task& task, const SolveOptions& options, const Monitor& monitor) {
  const Budget budget({.seconds = options.time_limit, .cancelled = monitor.cancelled});
  if (!task.in_parts() || options.method == Method::greedy || options.method == Method::optimal) {
    return solve_as_given(task, options, monitor);
  }
  Run in_parts(task, options);
  const std::optional<Task> product = product_for_paper(in_parts);
  SolveOptions with_observers = options;
  with_observers.mode.observer = true;
  return product ? solve_as_given(*product, with_observers, monitor) : in_parts.finish();
}

} // namespace laconic
