#include "core/automata/bisimulation.hpp"
#include "core/automata/composition.hpp"
#include "core/task/product.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/random_parts.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

std::string ring_of(unsigned length) {
  std::string text = "agent A owns a\nagent B owns b\nagent B hears a\n";
  for (unsigned state = 0; state < length; ++state) {
    text +=
        std::to_string(state) + (state % 3 == 0 ? " -a-> " : " -b-> ") + std::to_string((state + 1) % length) + "\n";
  }
  return text;
}

Task case_named(const std::string& name) {
  return read_task(file_text(source_path("tests/data/cases/" + name + ".task")));
}

} // namespace

TEST_CASE("every long loop stops soon after its work is used up") {
  const std::string text = ring_of(6000);
  const Task task = read_task(text);
  const Task in_parts = read_task(padding_parts());
  const EventSet alphabet = task.alphabet(AgentId{0}, {});
  const EventSet both = task.alphabet(AgentId{1}, task.team.links);
  const std::map<std::string, std::function<void()>> loops{
      {"reading", [&] { read_file({"", text}); }},
      {"projecting", [&] { project(task.automaton, alphabet); }},
      {"subsets", [&] { Subsets(task.automaton, alphabet).determinised(); }},
      {"bisimulation", [&] { bisimilarity(task.automaton); }},
      {"products", [&] { static_cast<void>(Product({{&task.automaton, both}, {&task.automaton, both}})); }},
      {"parts", [&] { multiplied_out(in_parts); }},
      {"clashes", [&] { find_clashes(task); }},
      {"races", [&] { find_races(task, race_test(task.automaton)); }}};
  for (const auto& [name, loop] : loops) {
    CAPTURE(name);
    const Budget budget({.work = 2000});
    CHECK_THROWS_AS(loop(), Stopped);
    CHECK(budget.spent() < 2200);
  }
}

TEST_CASE("budgets nest, and each stop names its reason") {
  const auto forever = [] {
    while (true) {
      spend(1000);
    }
  };
  bool cancelled = false;
  const Budget outer({.cancelled = [&cancelled] { return cancelled; }});
  CHECK(within_work(50'000, forever).value().reason == Stop::Reason::work);
  CHECK(until_stopped([] { throw std::bad_alloc(); }).value().reason == Stop::Reason::memory);
  for (const auto& [allowance, reason] : {std::pair(Allowance{.seconds = 0.01}, Stop::Reason::time),
                                          {Allowance{.memory_bytes = 1}, Stop::Reason::memory}}) {
    const Budget inner(allowance);
    CHECK(until_stopped(forever).value().reason == reason);
  }
  cancelled = true;
  CHECK_THROWS_AS(within_work(UINT64_MAX / 2, forever), Stopped);
  CHECK_FALSE(after_stop([] { spend(100); }));
}

TEST_CASE("wherever a command is stopped, it ends soon, and says only what is true") {
  const std::string command = GENERATE("check", "solve", "compare", "faults", "project");
  const Task task = example("ex12");
  CommandRunner runner;
  runner.run({.command = "check",
              .files = {{"", file_text(source_path("examples/ex12.task"))}},
              .style = Request::Style::none});
  bool was_stopped = false;
  for (std::uint64_t work = 1; work < 60'000; work = 3 * work + 7) {
    CAPTURE(command, work);
    std::optional<Budget> budget(std::in_place, Allowance{.work = work});
    const Response response = runner.run({.command = command, .style = Request::Style::none});
    CHECK(budget->spent() < work + 100'000);
    budget.reset();
    CHECK(response.status != Status::error);
    was_stopped = was_stopped || response.status == Status::undecided;
    if (const auto* diagnosis = std::get_if<Diagnosis>(&response.result)) {
      if (!diagnosis->undecided) {
        CHECK(oracle::Team(task, task.team.links).replays(diagnosis->witness.value()));
      }
      CHECK(response.status == (diagnosis->undecided ? Status::undecided : Status::no));
    }
    const auto* several = std::get_if<std::vector<Solution>>(&response.result);
    const auto* one = std::get_if<Solution>(&response.result);
    for (const Solution& solution :
         several != nullptr ? *several : (one != nullptr ? std::vector{*one} : std::vector<Solution>())) {
      was_stopped = was_stopped || solution.stop;
      CHECK(solution.decomposable == oracle::Team(task, LinkSet(solution.links)).decomposable());
      if (!solution.decomposable) {
        CHECK_FALSE(solution.stop);
      }
      CHECK(solution.lower_bound <= 5 * unit_cost);
      if (solution.proven) {
        CHECK(solution.cost == 5 * unit_cost);
      }
    }
  }
  CHECK(was_stopped);
}

TEST_CASE("a stopped search is never worse than the working links that it was given") {
  Task task = example("ex12");
  task.team.links = LinkSet(solve(task).links);
  const Budget budget({.work = GENERATE(0U, 3000U)});
  const Solution solution = solve(task, {.method = GENERATE(Method::feasible, Method::search, Method::optimal)});
  CHECK(solution.decomposable);
  CHECK(solution.cost == 5 * unit_cost);
}

TEST_CASE("a stopped search returns no forbidden link, and calls nothing cheapest") {
  const Solution allowed =
      solve(case_named("forbidden-at-start"), {.method = GENERATE(Method::search, Method::optimal), .time_limit = 0});
  if (allowed.decomposable) {
    CHECK(allowed.forbidden_used.empty());
  }
  const Solution unproven = solve(example("ex12"), {.time_limit = 0, .all = 3});
  CHECK(unproven.decomposable);
  CHECK_FALSE(unproven.proven);
  CHECK(unproven.solutions.empty());
}

TEST_CASE("a veto is named, and one on an uncontrollable event is warned of") {
  const std::string text = file_text(source_path("examples/ex02.task"));
  const Task task = read_task(text + "uncontrollable e2\n");
  const Mode mode{.observer = GENERATE(false, true)};
  const Solution solution = solve(task, {.mode = mode});
  REQUIRE(solution.vetoes.size() == 1);
  CHECK(names_of(task, Links{solution.vetoes[0].link}) == "e2:1");
  CHECK(names_of(task, solution.vetoes[0].trace) == "e1");
  CHECK_THAT(CommandRunner().run({.command = "solve", .files = {{"", text + "uncontrollable e2\n"}}}).report,
             ContainsSubstring("Warning") && ContainsSubstring("uncontrollable"));
  // In Example 1 each agent can hear what it waits for, and so needs no veto.
  Task belts = example("ex01");
  belts.team.links = LinkSet(solve(belts, {.mode = {.one_way = true}}).links);
  CHECK(examine(belts, mode).vetoes.empty());
}

TEST_CASE("a request for the quotient projection leaves no product behind for the next") {
  const std::string text =
      "agent 1 owns e1 a\nagent 2 owns e2 e4 a\npart P\nq0 -e1-> q1 -a-> q2 -e4-> q3\nq1 -e2-> q4\n"
      "q0 -e2-> q5 -e1-> q6\npart Q\nq -e1-> q\n";
  CommandRunner runner;
  CHECK(runner.run({.command = "check", .files = {{"", text}}}).status == Status::yes);
  CHECK(runner.run({.command = "check", .quotient = true}).status == Status::no);
  CHECK(runner.task()->parts.empty());
  CHECK(runner.run({.command = "check"}).status == Status::yes);
}

} // namespace laconic::testing
