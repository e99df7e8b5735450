#include "tests/support/fixtures.hpp"
#include "tests/support/network_oracle.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("the least costs under delay are those found by trying every subset") {
  struct Row {
    const char* name;
    Cost cost;
    /// -1 where the reference does not say.
    std::ptrdiff_t approvals;
  };
  for (const Row row : {Row{"ex08b", 0, 0},
                        {"harmless-dc4", 0, 0},
                        {"branches-rejoin", 0, 0},
                        {"ex07", 1, 0},
                        {"ex09a", 1, 0},
                        {"ex01", 2, 0},
                        {"ex06", 2, 0},
                        {"ex10", 2, 0},
                        {"ex11", 2, 0},
                        {"ex02", 2, 1},
                        {"ex04", 2, 1},
                        {"ex05", 2, 1},
                        {"ex08a", 2, 1},
                        {"ex09b", 2, 1},
                        {"greedy-not-minimal", 5, -1},
                        {"ex12-drawn", 7, -1},
                        {"ex12", 8, -1}}) {
    CAPTURE(row.name);
    Task task = example(row.name);
    task.team.links = {};
    const Solution solution = solve(task, {.mode = {.delay = true}});
    CHECK(solution.cost == row.cost * unit_cost);
    CHECK(solution.proven);
    CHECK((row.approvals < 0 || row.approvals == std::count_if(
                                                     solution.links.begin(), solution.links.end(),
                                                     [](Link link) { return link.is_approval(); })));
    CHECK_FALSE(oracle::Network(task, LinkSet(solution.links)).can_go_wrong(3));
  }
}

TEST_CASE("where nothing works under delay, the race or the forbidden links are named") {
  const std::string choice = "agent A owns a\nagent B owns b\np -a-> q\np -b-> r\n";
  const Task uncontrollable = read_task(choice + "uncontrollable a b\n");
  const Solution racing = solve(uncontrollable, {.mode = {.delay = true}});
  CHECK_FALSE(racing.decomposable);
  CHECK(names_of(uncontrollable, Trace{racing.hopeless_race.value().race_first, racing.hopeless_race->race_second}) ==
        "ab");

  const Task forbidding = read_task(choice + "uncontrollable a\nforbid b A\n");
  const Solution banned = solve(forbidding, {.mode = {.delay = true}});
  CHECK_FALSE(banned.decomposable);
  CHECK(names_of(forbidding, banned.blame) == "b:A");
}

TEST_CASE("the paper's methods are judged under delay, and say so") {
  const Task task = example("ex02");
  const Solution solution =
      solve(task, {.method = GENERATE(Method::greedy, Method::feasible, Method::search), .mode = {.delay = true}});
  CHECK_FALSE(solution.decomposable);
  CHECK(oracle::Network(task, LinkSet(solution.links)).replays(solution.witness.value()));
  CHECK_THAT(plain(Words(task).outcome(solution)), ContainsSubstring("knows nothing of delay"));
}

TEST_CASE("each approval is explained by its race, and each message by a run") {
  const Task task = example("ex12");
  const LinkSet links(solve(task, {.mode = {.delay = true}}).links);
  std::size_t approvals = 0;
  for (const Fault& fault : examine_faults(task, links, {.delay = true}).faults) {
    CHECK(oracle::Network(task, links.with({}, fault.failed)).replays(fault.witness.value()));
    if (fault.failed.front().is_approval()) {
      ++approvals;
      CHECK(oracle::Network(task, links.with({fault.failed.front().heard()})).replays(fault.if_only_heard.value()));
    }
  }
  CHECK(approvals > 0);
}

TEST_CASE("the optimum under delay is the one that trying every choice finds", "[slow]") {
  unsigned proven = 0;
  unsigned impossible = 0;
  constexpr unsigned count = 120;
  for (unsigned seed = 0; seed < count; ++seed) {
    const std::string text =
        random_task(seed, seed % 3 == 0 ? RandomShape{5, 3, 3, seed % 2 == 0} : RandomShape{7, 5, 2, seed % 2 == 0}) +
        (seed % 4 == 0 ? "uncontrollable e0 e1\n" : "");
    CAPTURE(text, seed);
    const Task task = read_task(text);
    const Solution solution = solve(task, {.mode = {.delay = true}});
    const std::optional<Cost> least = oracle::least_cost_under_delay(task);
    REQUIRE(solution.is_impossible() == !least);
    if (least) {
      REQUIRE(solution.decomposable);
      REQUIRE_FALSE(oracle::Network(task, LinkSet(solution.links)).can_go_wrong());
      REQUIRE(solution.lower_bound <= *least);
      if (solution.proven) {
        REQUIRE(solution.cost == *least);
      }
    }
    proven += solution.proven ? 1 : 0;
    impossible += least ? 0 : 1;
  }
  CHECK(impossible > 3);
  CHECK(proven + impossible > count - 5);
}

} // namespace laconic::testing
