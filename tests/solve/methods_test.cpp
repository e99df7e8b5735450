#include "core/solve/search.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/oracle.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

SolveOptions by(Method method, Mode mode = {}) { return {method, mode, false, {}, 0, {}}; }

std::size_t changes(const Task& task, const Links& links) {
  return LinkSet(links).without(task.team.links).size() + task.team.links.without(LinkSet(links)).size();
}

void require_minimal_blame(const Task& task, const SolveOptions& options, const LinkSet& kept, const Links& blame) {
  REQUIRE(LinkSet(blame).without(task.team.forbidden).empty());
  REQUIRE(oracle::cheapest_sets(task, options.mode, kept, LinkSet(blame)).empty());
  for (const Link spared : blame) {
    REQUIRE_FALSE(oracle::cheapest_sets(task, options.mode, kept, LinkSet(blame).with({}, {spared})).empty());
  }
}

} // namespace

TEST_CASE("Example 11: the tree holds the paper's five sequences, and picks e1 and e3") {
  const Task task = example("ex11");
  const Solution solution = solve(task, by(Method::search));
  NameSet sequences;
  for (std::uint32_t node = 0; node < solution.tree.size(); ++node) {
    std::string sequence;
    for (const Step& step : steps_to(solution.tree, node)) {
      sequence += "{" + names_of(task, step.added) + "}";
    }
    sequences.insert(solution.tree[node].outcome == SearchNode::Outcome::solved ? sequence : "");
  }
  CHECK(sequences == NameSet{"", "{e1:2}{e3:2}", "{e1:2}{e2:1}{e4:1 e6:1}{e8:1}", "{e3:2}{e1:2}",
                             "{e3:2}{e2:1}{e4:1 e6:1}{e8:1}", "{e2:1}{e4:1 e6:1}{e8:1}"});
  CHECK(names_of(task, solution.links) == "e1:2 e3:2");
  CHECK_FALSE(solution.stopped_early);
}

TEST_CASE("Example 12: the user takes e4 before e2, and the cover is the same") {
  const Task task = example("ex12");
  SolveOptions options = by(Method::feasible);
  options.choices = {{4, links_named(task, "e4:1").list()[0], false}};
  const Solution solution = solve(task, options);
  CHECK(names_of(task, solution.steps.at(4).added) == "e4:1");
  CHECK(names_of(task, solution.steps.at(5).added) == "e2:1");
  CHECK(names_of(task, solution.links) == "a:2 b:2 c:2 e11:2 e2:1 e4:1 e8:1");

  options.choices = {{3, links_named(task, "d:2").list()[0], true}};
  CHECK(solve(task, options).dropped.empty());
}

TEST_CASE("a stopped search is honest, and still returns links that work") {
  const Task task = example("ex12");
  SolveOptions options = by(GENERATE(Method::search, Method::optimal));
  options.time_limit = 0;
  const Solution solution = solve(task, options);
  CHECK(solution.stopped_early);
  CHECK_FALSE(solution.proven);
  CHECK(solution.lower_bound <= 5 * unit_cost);
  CHECK(oracle::Team(task, LinkSet(solution.links)).decomposable());
}

TEST_CASE("progress holds only checked solutions and true bounds, and cancelling keeps the best") {
  const Task task = example("ex12");
  std::size_t reports = 0;
  const Monitor monitor{[&reports] { return reports >= 3; },
                        [&](const Solution& best) {
                          ++reports;
                          CHECK(best.lower_bound <= 5 * unit_cost);
                          if (best.decomposable) {
                            CHECK(oracle::Team(task, LinkSet(best.links)).decomposable());
                          }
                        }};
  const Solution solution = solve(task, {}, monitor);
  CHECK(solution.decomposable);
  CHECK(solution.stopped_early);
}

TEST_CASE("optimal's steps are refuted candidates and a rising bound") {
  const Task task = example("ex11");
  const Solution solution = solve(task);
  std::size_t candidates = 0;
  for (std::size_t index = 0; index < solution.steps.size(); ++index) {
    const Step& step = solution.steps[index];
    CHECK(step.bound >= solution.steps[index - std::min<std::size_t>(index, 1)].bound);
    if (step.kind == Step::Kind::candidate) {
      ++candidates;
      CHECK(oracle::Team(task, links_after(task, solution.steps, index + 1)).replays(step.witness.value()));
    }
  }
  CHECK(candidates > 0);
  CHECK(solution.steps.back().bound == 2 * unit_cost);
}

TEST_CASE("the paper's methods say when they use a forbidden link") {
  const Task task = read_task(file_text(source_path("examples/ex02.task")) + "forbid e2 1\n");
  const Solution solution = solve(task, by(GENERATE(Method::greedy, Method::feasible, Method::search)));
  CHECK(names_of(task, solution.forbidden_used) == "e2:1");
  CHECK_FALSE(solution.proven);
  CHECK(names_of(task, solve(task).links) == "e1:2 e3:2");
}

TEST_CASE("optimal finds exactly the cheapest sets that trying all subsets does", "[slow]") {
  const Mode mode{GENERATE(false, true), GENERATE(false, true)};
  std::size_t impossible = 0;
  for (unsigned seed = 0; seed < 240; ++seed) {
    const std::string text =
        random_task(seed, seed % 3 == 0 ? RandomShape{10, 6, 2, seed % 2 == 0} : RandomShape{7, 4, 3, seed % 2 == 0});
    CAPTURE(text, mode.one_way, mode.observer, seed);
    const Task task = read_task(text);
    const SolveOptions options{Method::optimal, mode, seed % 5 == 0, {}, 1000, {}};
    const LinkSet kept = options.keep_links ? task.team.links : LinkSet();
    const std::vector<Links> best = oracle::cheapest_sets(task, mode, kept, task.team.forbidden);
    Solution solution = solve(task, options);
    REQUIRE(solution.decomposable == !best.empty());
    REQUIRE(solution.proven == !best.empty());
    std::sort(solution.solutions.begin(), solution.solutions.end());
    REQUIRE(solution.solutions == best);
    for (const Links& other : best) {
      REQUIRE(changes(task, solution.links) <= changes(task, other));
    }
    if (best.empty()) {
      ++impossible;
      require_minimal_blame(task, options, kept, solution.blame);
    }
  }
  CHECK(impossible > 5);
}

TEST_CASE("feasible and search always decompose, and never beat optimal", "[slow]") {
  const Mode mode{GENERATE(false, true), GENERATE(false, true)};
  for (unsigned seed = 0; seed < 150; ++seed) {
    const std::string text = random_task(seed, {10, 6, 3});
    CAPTURE(text, mode.one_way, mode.observer);
    const Task task = read_task(text);
    const Solution optimum = solve(task, by(Method::optimal, mode));
    for (const Method method : all_methods) {
      const Solution solution = solve(task, by(method, mode));
      const oracle::Team team(task, LinkSet(solution.links), mode);
      REQUIRE(solution.decomposable == team.decomposable());
      if (method != Method::greedy) {
        REQUIRE(solution.decomposable);
      }
      REQUIRE(team.violating_pairs().empty());
      if (solution.decomposable) {
        REQUIRE(solution.cost >= optimum.cost);
      }
      REQUIRE(solution.lower_bound <= optimum.cost);
      REQUIRE(links_after(task, solution.steps, solution.steps.size()).list() == solution.links);
    }
  }
}

} // namespace laconic::testing
