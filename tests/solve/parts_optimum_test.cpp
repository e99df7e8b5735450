#include "core/optimiser/optimiser.hpp"
#include "core/solve/parts_problems.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/random_parts.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("the optimum of a task in parts is that of the task multiplied out", "[slow]") {
  const Mode mode = GENERATE(Mode{}, Mode{.one_way = true}, Mode{.delay = true});
  unsigned dearer_by_parts = 0;
  unsigned closed_by_real_runs = 0;
  constexpr unsigned count = 70;
  for (unsigned seed = 0; seed < count; ++seed) {
    const TwinTexts texts = random_parts(1000 + seed, mode.delay);
    const std::string prices = seed % 3 == 0 ? "cost e0 a0 2.5\ncost e1 a1 0\nforbid e2 a0\nforbid e3 a1\n" : "";
    CAPTURE(texts.in_parts, prices, seed, mode.one_way, mode.delay);
    const Task task = read_task(texts.in_parts + prices);
    const Task product = read_task(texts.multiplied_out + prices);
    const SolveOptions options{
        .mode = effective_mode(task, mode), .keep_links = seed % 7 == 0, .all = seed % 2 == 0 ? 500U : 0};
    Solution whole = solve(product, options);
    Solution solution = solve(task, options);
    REQUIRE(solution.is_impossible() == whole.is_impossible());
    if (!whole.proven) {
      continue;
    }
    REQUIRE(solution.proven);
    REQUIRE(solution.cost == whole.cost);
    REQUIRE(decide(product, LinkSet(solution.links), options.mode).holds());
    std::sort(whole.solutions.begin(), whole.solutions.end());
    std::sort(solution.solutions.begin(), solution.solutions.end());
    if (whole.all_solutions) {
      REQUIRE(solution.solutions == whole.solutions);
    }

    // The two stages that a large product has to rely on.
    PartsJudge judge(task, mode);
    const LinkRows rows(task, options.mode, options.keep_links);
    GroupsProblem by_parts(judge, options.mode, rows, std::vector<std::size_t>(judge.groups().size()));
    RealRunsProblem by_real_runs(judge, options.mode, rows);
    const Optimum upper = minimise(by_parts);
    const Optimum lower = minimise(by_real_runs, {.start = upper.best, .bound_first = true});
    for (const auto& best : {upper.best, lower.best}) {
      if (best) {
        REQUIRE(decide(product, rows.links_of(*best), options.mode).holds());
      }
    }
    REQUIRE(lower.bound <= whole.cost);
    dearer_by_parts += upper.impossible || upper.bound > whole.cost ? 1 : 0;
    closed_by_real_runs += lower.best && rows.space().cost(*lower.best) == lower.bound ? 1 : 0;
  }
  CHECK(dearer_by_parts > 5);
  CHECK(closed_by_real_runs > count / 2);
}

TEST_CASE("greedy works on the parts, and the paper's other methods say when the product is too large") {
  const std::string small = "agent a0 owns a\nagent B owns b\npart P\np -a-> q -b-> p\n";
  const Task task = read_task(small + padding_parts() + "agent a0 owns z\nplant Z\n0 -z-> 1 -z-> 2 -z-> 0\n");
  const Solution greedy = solve(task, {.method = Method::greedy});
  CHECK(greedy.decomposable);
  CHECK(greedy.links.size() == 1);
  CHECK_THAT(solve(task, {.method = Method::feasible}).undecided.value().cause, ContainsSubstring("multiplied out"));
  CHECK(solve(read_task(small), {.method = Method::search}).decomposable);
}

} // namespace laconic::testing
