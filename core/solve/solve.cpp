#include "solve.hpp"

#include "../automata/limits.hpp"
#include "../task/product.hpp"
#include "apart.hpp"
#include "parts_optimum.hpp"
#include "reserves.hpp"
#include "search.hpp"
#include "stages.hpp"

namespace laconic {
namespace {

/// Runs `method`, and leaves the run at the best links that can be had if it is stopped.
void run_to_the_end(Run& run, void (*method)(Run&)) {
  if (auto stop = until_stopped([&] { method(run); })) {
    run.note_stop(std::move(*stop));
  }
  if (run.solution().stop && !run.may_approve()) {
    offer_reserves(run);
  }
  if (run.solution().stop || run.options().method == Method::optimal) {
    run.move_to_best();
  }
}

/// Problem 1: the cheapest links that make the task decomposable; of those, the ones with the fewest changes.
void minimise_as_one(Run& run) {
  run.report();
  const Team& team = run.task().team;
  if (const Links banned = team.forbidden_among(team.links); run.options().keep_links && !banned.empty()) {
    run.solution().blame = {banned.front().heard()};
    return;
  }
  run.try_given_links();
  OptimalRun optimal(run);
  if (run.task().in_parts()) {
    find_optimum_of_parts(optimal);
  } else {
    optimal.search(run.task(), run.clashes());
  }
}

void run_method(Run& run) {
  std::vector<Subtask> pieces;
  if (!run.task().in_parts()) {
    // Even a run that is stopped soon then has the lower bound of the clashes.
    run.clashes();
  } else if (run.options().method == Method::optimal) {
    pieces = independent_pieces(run.task());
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
    if (pieces.size() > 1) {
      solve_apart(run, std::move(pieces), [](Run& piece) { run_to_the_end(piece, minimise_as_one); });
    } else {
      minimise_as_one(run);
    }
    break;
  }
}

/// The one-way optimum adds only messages. A short second search, which may add approvals too, tells whether that
/// costs anything. Unless it shows that it does not, the last step gets its best links as `options`.
void try_approvals(Run& run, std::uint64_t work_so_far) {
  constexpr std::uint64_t least_work = 60'000;
  constexpr std::uint64_t work_where_messages_fail = 30'000'000;
  constexpr std::uint64_t parts_of_the_work = 32;
  Run second(run.task(), {.mode = run.mode(), .keep_links = run.options().keep_links, .survive = run.options().survive},
             {}, true);
  if (run.best()) {
    second.settle_on(*run.best());
  }
  until_stopped([&] {
    const Budget budget({.work = run.best() ? least_work + work_so_far / parts_of_the_work : work_where_messages_fail});
    run_to_the_end(second, run_method);
  });
  const Team& team = run.task().team;
  if (!second.best() || (run.best() && second.solution().lower_bound == team.cost(*run.best()))) {
    return;
  }
  if (run.solution().steps.empty()) {
    run.take(run.step_to(run.links(), Step::Kind::answer));
  }
  const bool is_better = !run.best() || team.cost(*second.best()) < team.cost(*run.best());
  for (const Link link : (is_better ? second : run).best()->list()) {
    run.solution().steps.back().options.push_back({link});
  }
}

/// Two of the paper's methods walk the automaton itself. The links keep their ids when the task is multiplied out.
std::optional<Task> product_for_paper(Run& run) {
  constexpr Limit most_states{250'000, "250,000 states"};
  std::optional<Task> product;
  if (auto stop = until_stopped([&] { product = multiplied_out(run.task(), most_states.most); })) {
    run.note_stop(std::move(*stop));
  } else if (!product) {
    run.note_stop({Stop::Reason::size, "the method '" + method_name(run.options().method) +
                                           "' needs the task multiplied out, and that has over " + most_states.name +
                                           "; 'greedy' and 'optimal' work on the parts"});
  }
  return product;
}

} // namespace

Solution solve(const Task& task, const SolveOptions& options, const Monitor& monitor) {
  const Budget budget({.seconds = options.time_limit, .cancelled = monitor.cancelled});
  Run run(task, options, monitor.progress);
  if (task.in_parts() && (options.method == Method::feasible || options.method == Method::search)) {
    const std::optional<Task> product = product_for_paper(run);
    if (!product) {
      return run.finish();
    }
    SolveOptions with_observers = options;
    with_observers.mode.observer = true;
    Run flat(*product, with_observers, monitor.progress);
    run_to_the_end(flat, run_method);
    if (!run.mode().trust_plants) {
      return flat.finish();
    }
    // The method knows nothing of plants, so its links are judged again, and its bound does not hold.
    Solution found = flat.finish();
    for (Step& step : found.steps) {
      run.take(std::move(step));
    }
    run.solution().tree = std::move(found.tree);
    if (found.stop) {
      run.note_stop(*found.stop);
    }
    return run.finish();
  }
  run_to_the_end(run, run_method);
  const bool has_answer = run.best() || run.solution().is_impossible();
  if (options.method == Method::optimal && run.mode().one_way && !run.mode().delay && has_answer) {
    try_approvals(run, budget.spent());
  }
  return run.finish();
}

} // namespace laconic
