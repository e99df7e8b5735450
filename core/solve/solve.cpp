#include "solve.hpp"

#include "../check/verdict.hpp"
#include "optimal.hpp"
#include "search.hpp"
#include "stages.hpp"

namespace laconic {

Solution solve(const Task& task, const SolveOptions& options, const Monitor& monitor) {
  Run run(task, options, monitor);
  switch (options.method) {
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
  return run.finish();
}

} // namespace laconic
