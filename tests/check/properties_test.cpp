#include "core/automata/sequences.hpp"
#include "core/check/runs/class_test.hpp"
#include "core/check/runs/stray_runs.hpp"
#include "core/check/simulation/team_graph.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/oracle.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

bool is_prefix(const Trace& part, const Trace& whole) {
  return part.size() <= whole.size() && std::equal(part.begin(), part.end(), whole.begin());
}

void require_real(const Task& task, const oracle::Team& team, const Dc3Tuple& tuple) {
  REQUIRE(tuple.first != tuple.second);
  for (const auto& [branch, follower] :
       {std::pair(tuple.first, tuple.first_agent), std::pair(tuple.second, tuple.second_agent)}) {
    REQUIRE(task.automaton.after(tuple.state, branch) != no_state);
    REQUIRE(team.seen_by(only(tuple.first_agent) | only(tuple.second_agent), branch).at(0) == tuple.event);
    REQUIRE(is_prefix(team.seen_by(only(follower), tuple.illegal), team.seen_by(only(follower), branch)));
  }
  REQUIRE(task.automaton.after(tuple.state, tuple.illegal) == no_state);
  REQUIRE(team.can_run(joined(task.trace_to(tuple.state), tuple.illegal)));
}

void require_real(const Task& task, const oracle::Team& team, const Dc4Tuple& tuple) {
  REQUIRE(team.seen_by(only(tuple.agent), joined(joined(tuple.first, tuple.second), {tuple.event})) ==
          Trace{tuple.event});
  const StateId one = task.automaton.after(tuple.state, joined(tuple.first, {tuple.event}));
  const StateId other = task.automaton.after(tuple.state, joined(tuple.second, {tuple.event}));
  REQUIRE(one != no_state);
  REQUIRE(other != no_state);
  REQUIRE(team.can_show(tuple.agent, one, tuple.difference));
  REQUIRE_FALSE(team.can_show(tuple.agent, other, tuple.difference));
}

void require_same_verdict(const Task& task, Mode mode, const std::optional<Witness>& witness) {
  const oracle::Team team(task, task.team.links, mode);
  REQUIRE(!witness == team.decomposable());
  REQUIRE(is_decomposable(task, task.team.links, mode) == !witness);
  if (witness) {
    REQUIRE(team.replays(*witness));
    REQUIRE(witness->trace.size() == team.witness_length());
  }
}

} // namespace

TEST_CASE("the verdict and a shortest witness agree with the oracle, in every mode", "[slow]") {
  const Mode mode{GENERATE(false, true), GENERATE(false, true)};
  std::size_t decomposable = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    const std::string text = random_task(seed, {9, 5, 4});
    CAPTURE(text, mode.one_way, mode.observer);
    const Task task = read_task(text);
    const auto witness = shortest_witness(AgentViews(task, task.team.links, mode));
    require_same_verdict(task, mode, witness);
    decomposable += witness ? 0U : 1U;
  }
  CHECK(decomposable > 200);
  CHECK(decomposable < 1300);
}

TEST_CASE("illegal strings that the class test cannot see are found", "[slow]") {
  std::size_t unseen = 0;
  for (unsigned seed = 0; seed < 12'000; ++seed) {
    const Task task = read_task(random_task(seed, {10, 4, 3}));
    const AgentViews views(task, task.team.links);
    bool seen = false;
    each_class_extra(views, [&seen](StateId, EventId) { return !(seen = true); });
    if (!seen && !find_dc4_tuples(views, 1).tuples.empty()) {
      CAPTURE(seed);
      const auto extra = any_extra(views);
      REQUIRE(extra.has_value() == oracle::Team(task, task.team.links).leaves_the_language());
      require_same_verdict(task, {}, shortest_witness(views));
      unseen += extra ? 1U : 0U;
    }
  }
  CHECK(unseen > 20);
}

TEST_CASE("an illegal string for which two agents must stray at once") {
  const Task task = read_task("agent 1 owns a e\nagent 2 owns a e\nagent 3 owns h a\n0 -a-> 1\n0 -h-> 2 -a-> 3 -e-> 4");
  const std::vector<Witness> found = stray_extras(AgentViews(task, {}), {});
  REQUIRE(found.size() == 1);
  CHECK(names_of(task, joined(found[0].trace, {found[0].event})) == "ae");
}

TEST_CASE("the conditions agree with the oracle, and every tuple is real", "[slow]") {
  std::array<std::size_t, std::variant_size_v<Cause>> seen{};
  for (unsigned seed = 0; seed < 1500; ++seed) {
    const std::string text = random_task(seed, {10, 5, 3});
    CAPTURE(text);
    const Task task = read_task(text);
    const oracle::Team team(task, task.team.links);
    const Diagnosis diagnosis = diagnose(task);
    std::map<std::pair<EventId, EventId>, unsigned> pairs;
    for (const Clash& pair : diagnosis.pairs) {
      pairs[{pair.first, pair.second}] = broken_by({pair}).bits;
    }
    REQUIRE(pairs == team.violating_pairs());
    REQUIRE(diagnosis.broken.has(4) == !team.dc4_holds());
    if (pairs.empty()) {
      REQUIRE(diagnosis.broken.has(3) == team.leaves_the_language());
    }
    if (!diagnosis.decomposable()) {
      REQUIRE_FALSE(diagnosis.violations.empty());
    }
    for (const Violation& violation : diagnosis.violations) {
      ++seen.at(violation.cause.index());
      if (const auto* dc3 = std::get_if<Dc3Tuple>(&violation.cause)) {
        require_real(task, team, *dc3);
      } else if (const auto* dc4 = std::get_if<Dc4Tuple>(&violation.cause)) {
        require_real(task, team, *dc4);
      }
      REQUIRE_FALSE(violation.enforcing.empty());
    }
  }
  // Each kind of cause must occur, bar the last: a bare witness is too rare, and has its own test.
  CHECK(*std::min_element(seen.begin(), seen.end() - 1) > 10);
}

TEST_CASE("faults agree with removing the links and checking", "[slow]") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    const Task task = read_task(random_task(seed));
    const AgentViews views(task, task.team.links);
    std::vector<Fault> faults = single_faults(views, find_clashes(task));
    REQUIRE(faults.size() == task.team.links.size());
    faults.push_back(check_fault(views, find_clashes(task), task.team.links.list()));
    for (const Fault& fault : faults) {
      const oracle::Team left(task, task.team.links.with({}, fault.failed));
      CAPTURE(seed);
      REQUIRE(fault.tolerated() == left.decomposable());
      if (!fault.tolerated()) {
        REQUIRE(left.replays(*fault.witness));
        REQUIRE_FALSE(fault.broken.empty());
      }
    }
  }
}

TEST_CASE("a witness replays in the simulator, and shows in the team's graph", "[slow]") {
  const Mode mode{GENERATE(false, true), GENERATE(false, true)};
  for (unsigned seed = 0; seed < 300; ++seed) {
    const Task task = read_task(random_task(seed));
    const AgentViews views(task, task.team.links, mode);
    const LocalSystems locals{local_tasks(views)};
    const Evaluator behaviour(system_of(task));
    const Simulator simulator(task, behaviour, locals, mode, task.team.links);
    const TeamGraph graph = explore_team(simulator, 1000);
    const bool shows =
        std::any_of(graph.arcs.begin(), graph.arcs.end(), [](const auto& arc) { return arc.illegal; }) ||
        std::any_of(graph.states.begin(), graph.states.end(), [](const auto& state) { return !state.blocked.empty(); });
    CAPTURE(seed);
    REQUIRE(shows == !oracle::Team(task, task.team.links, mode).decomposable());
    const auto witness = shortest_witness(views);
    Configuration now = simulator.start();
    const auto offer = [&](EventId event) { return simulator.offer(now, event); };
    for (const Move& move : witness ? simulator.replay(*witness) : std::vector<Move>()) {
      REQUIRE(contains(simulator.outcomes(now, move.event, 1000), move.after.agents));
      now = move.after;
    }
    if (witness) {
      const bool blocked = witness->kind == Witness::Kind::blocked;
      REQUIRE(offer(witness->event).allowed == blocked);
      REQUIRE((offer(witness->event).refusing != 0) == blocked);
    }
  }
}

} // namespace laconic::testing
