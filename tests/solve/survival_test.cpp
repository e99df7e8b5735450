#include "core/check/survival.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/network_oracle.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_parts.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

using Unit = Fault::Unit;

std::size_t open_links(const Task& task) {
  return task.events.size() * task.team.agents.size() - task.team.owned.size();
}

void require_true_optimum(const Task& task, const Task& flat, SolveOptions options) {
  options.mode.observer = true;
  options.all = 5000;
  const std::vector<Links> best = oracle::cheapest_sets(
      flat, options.mode, options.keep_links ? task.team.links : LinkSet(), task.team.forbidden, options.survive);
  Solution solution = solve(task, options);
  REQUIRE(solution.is_impossible() == best.empty());
  std::sort(solution.solutions.begin(), solution.solutions.end());
  REQUIRE(solution.solutions == best);
  REQUIRE(solution.proven == !best.empty());
  if (solution.has_no_stand_in) {
    LinkSet others;
    for (const EventId event : task.events.ids()) {
      for (const AgentId agent : AgentsIn(task.team.everyone() & ~task.owners(event))) {
        others.insert({event, agent});
      }
    }
    others.erase(solution.fatal->failed);
    REQUIRE(oracle::Team(flat, others, options.mode).replays(solution.fatal->witness.value()));
  }
}

} // namespace

TEST_CASE("the fewest links that survive are those of the table in the design") {
  const auto [name, link, channel] =
      GENERATE(table<std::string, std::size_t, std::size_t>({{"ex01", 4, 4},
                                                             {"ex02", 3, 3},
                                                             {"ex04", 3, 3},
                                                             {"ex05", 6, 6},
                                                             {"ex06", 3, 5},
                                                             {"ex07", 2, 2},
                                                             {"ex08a", 4, 4},
                                                             {"ex08b", 0, 0},
                                                             {"ex09a", 2, 2},
                                                             {"ex09b", 4, 4},
                                                             {"ex10", 5, 6},
                                                             {"ex11", 3, 3},
                                                             {"greedy-not-minimal", 7, 7},
                                                             {"branches-rejoin", 0, 0}}));
  CAPTURE(name);
  for (const auto& [unit, fewest] : {std::pair(Unit::link, link), std::pair(Unit::channel, channel)}) {
    const Solution solution = solve(example(name), {.survive = unit});
    CHECK(solution.proven);
    CHECK(solution.links.size() == fewest);
  }
}

TEST_CASE("surviving links agree with trying every subset", "[slow]") {
  unsigned tried = 0;
  for (unsigned seed = 0; tried < 2000; ++seed) {
    const std::string text = random_task(seed, {.states = 5, .events = 4, .agents = 3, .prices = seed % 3 == 0});
    const Task task = read_task(text);
    if (open_links(task) <= 7) {
      CAPTURE(text, seed);
      require_true_optimum(task, task,
                           {.mode = {.one_way = seed % 5 == 0},
                            .keep_links = seed % 7 == 0,
                            .survive = ++tried % 2 == 0 ? Unit::link : Unit::channel});
    }
  }
}

TEST_CASE("so do those of a task in parts, whether or not its product is built", "[slow]") {
  unsigned tried = 0;
  for (unsigned seed = 0; tried < 150; ++seed) {
    const TwinTexts texts = random_parts(seed);
    const Task flat = read_task(texts.multiplied_out);
    if (open_links(flat) > 8) {
      continue;
    }
    CAPTURE(texts.in_parts, seed);
    const SolveOptions options{.keep_links = seed % 7 == 0, .survive = ++tried % 2 == 0 ? Unit::link : Unit::channel};
    require_true_optimum(read_task(texts.in_parts), flat, options);
    if (tried % 10 == 0) {
      const Cost least = solve(flat, options).cost;
      const Solution padded = solve(read_task(texts.in_parts + tied_padding()), options);
      REQUIRE(padded.decomposable);
      REQUIRE(padded.lower_bound <= least);
      REQUIRE(padded.cost >= least);
    }
  }
}

TEST_CASE("under delay, surviving links are safe after each failure, and none that are cheaper are", "[slow]") {
  unsigned solved = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const std::string text = random_task(seed, {.states = 4, .events = 3, .agents = 3});
    const Task task = read_task(text);
    if (open_links(task) > 4) {
      continue;
    }
    CAPTURE(text, seed);
    const Unit unit = seed % 2 == 0 ? Unit::link : Unit::channel;
    const auto is_safe = [&task](const LinkSet& links) { return !oracle::Network(task, links).can_go_wrong(3); };
    std::vector<LinkSet> choices(1);
    for (const EventId event : task.events.ids()) {
      for (const AgentId agent : AgentsIn(task.team.everyone() & ~task.owners(event))) {
        for (const LinkSet& links : std::vector(choices)) {
          choices.push_back(links.with({{event, agent}}));
          choices.push_back(links.with({{event, agent, Link::Kind::approves}}));
        }
      }
    }
    const Solution solution = solve(task, {.mode = {.delay = true}, .survive = unit});
    solved += solution.decomposable && !solution.links.empty() ? 1 : 0;
    REQUIRE((!solution.decomposable || oracle::survives(task, LinkSet(solution.links), unit, is_safe)));
    for (const LinkSet& links : choices) {
      if (solution.is_impossible() || task.team.cost(links) < solution.lower_bound) {
        REQUIRE_FALSE(oracle::survives(task, links, unit, is_safe));
      }
    }
  }
  CHECK(solved > 0);
}

TEST_CASE("a search that has no time still gives links that survive") {
  const std::string name = GENERATE("ex12", "parts-2-airlock");
  const Task task = example(name);
  const Solution solution = solve(task, {.time_limit = 0, .survive = Unit::channel});
  REQUIRE(solution.decomposable);
  CHECK(oracle::survives(task, LinkSet(solution.links), Unit::channel,
                         [&task](const LinkSet& links) { return decide(task, links, {.observer = true}).holds(); }));
}

TEST_CASE("a silent agent takes its vetoes and its events with it") {
  const std::string form = GENERATE("", "part P\n");
  const std::string agents = "agent A owns a\nagent B owns b\nagent C owns c\nagent B hears a c\n";
  const Task task = read_task(agents + form + "s -a-> t -b-> u -c-> v\n");
  const std::vector<Silence> silences = examine_wider_faults(task, task.team.links, {}).silences;
  CHECK(silences[0].others.holds());
  CHECK(names_of(task, silences[0].lost) == "bc");
  // Only B's veto keeps c from coming too early.
  CHECK(task.events[silences[1].others.witness.value().event] == "c");
  CHECK(names_of(task, silences[1].possible) == "a");
  CHECK(names_of(task, silences[2].possible) == "ab");
}

} // namespace laconic::testing
