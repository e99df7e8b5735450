#include "core/automata/bisimulation.hpp"
#include "core/automata/composition.hpp"
#include "core/automata/future_events.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/oracle.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("the belts' local tasks are those of the paper's figure") {
  const Task task = example("ex01");
  const AgentViews views(task, links_named(task, "AStart:B AStop:B"));
  const auto local = [&](AgentId agent) { return transitions_of(local_model(task, local_task(views, agent), agent)); };
  CHECK(local(AgentId{0}) == NameSet{"q0+ AStart q2", "q2 BinFull q3", "q3 AStop q0+"});
  CHECK(local(AgentId{1}) == NameSet{"q0 BStart q1", "q1 AStart q2+", "q2+ AStop q4", "q4 BStop q5", "q5 BinEmpty q0"});
}

TEST_CASE("bisimilarity agrees with the fixed point on random nondeterministic automata") {
  std::mt19937 random(1);
  for (int round = 0; round < 400; ++round) {
    const std::size_t count = 1 + random() % 12;
    std::vector<Transition> moves(random() % (2 * count));
    for (Transition& move : moves) {
      move = {id<StateId>(random() % count), id<EventId>(random() % 2), id<StateId>(random() % count)};
    }
    const Automaton automaton(count, moves);
    const std::vector<StateId> blocks = bisimilarity(automaton);
    const auto related = oracle::bisimulation(oracle::graph_of(automaton), oracle::graph_of(automaton));
    std::size_t disagreements = 0;
    for (std::size_t pair = 0; pair < count * count; ++pair) {
      disagreements += (blocks[pair / count] == blocks[pair % count]) != related[pair / count][pair % count] ? 1U : 0U;
    }
    REQUIRE(disagreements == 0);
  }
}

TEST_CASE("minimising a chain takes linear work") {
  constexpr std::size_t length = 20'000;
  std::vector<Transition> moves;
  for (std::size_t state = 0; state < length; ++state) {
    moves.push_back({id<StateId>(state), EventId{0}, id<StateId>(state + 1)});
  }
  std::size_t work = 0;
  CHECK(bisimilarity(Automaton(length + 1, moves), &work).back() == length);
  CHECK(work <= 3 * length);
}

TEST_CASE("the product of the local tasks is bisimilar to the task exactly when the oracle says so") {
  for (unsigned seed = 0; seed < 150; ++seed) {
    const Task task = read_task(random_task(seed));
    const AgentViews views(task, task.team.links);
    std::vector<Component> components;
    for (const AgentId agent : task.agents()) {
      components.push_back({&views[agent].projection().automaton, views[agent].alphabet()});
    }
    const bool bisimilar =
        oracle::bisimulation(oracle::graph_of(task.automaton), oracle::graph_of(Product(components).automaton()))[0][0];
    REQUIRE(bisimilar == oracle::Team(task, task.team.links).decomposable());
  }
}

TEST_CASE("future events cross cycles") {
  const Task task = read_task("agent A owns a b c d\n0 -a-> 1 -b-> 2 -c-> 1\n2 -d-> 3");
  const FutureEvents future(task.automaton, task.backward, 4);
  CHECK(names_of(task, future[task.states.find("0")].elements()) == "abcd");
  CHECK(names_of(task, future[task.states.find("2")].elements()) == "bcd");
  CHECK(future[task.states.find("3")].empty());
  CHECK(has_cycle(task.automaton));
  CHECK_FALSE(has_cycle(example("ex12").automaton));
}

} // namespace laconic::testing
