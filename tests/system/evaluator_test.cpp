#include "core/system/compose.hpp"
#include "core/system/evaluator.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/random_parts.hpp"

#include "core/task/expression.hpp"
#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("a task in parts and its product step alike") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    const TwinTexts texts = random_parts(seed);
    CAPTURE(texts.in_parts);
    const Task product = read_task(texts.multiplied_out);
    CHECK(expand(Evaluator(system_of(read_task(texts.in_parts)))).value().transitions ==
          product.automaton.transitions());
    CHECK(expand(Evaluator(system_of(product))).value().transitions == product.automaton.transitions());
  }
}

TEST_CASE("updates all read the state before the event") {
  // Two bits, which each take the value of the other.
  const Automaton no_moves(2, {});
  const EventId swap{0};
  System system{.event_count = 1};
  for (const PartId other : {PartId{1}, PartId{0}}) {
    system.add_borrowed(no_moves, {swap}).updates = {{swap, value_expression(other, 0), true}};
  }
  CHECK(Evaluator(system).after({StateId{0}, StateId{1}}, Trace{swap}) == JointState{StateId{1}, StateId{0}});
}

TEST_CASE("the evaluator says why not: first the parts, then the rules") {
  const Task task = read_task("agent R owns a b\npart A\nx -a-> y\npart B\nx -b-> y\nguard b when A is y\n");
  const Evaluator evaluator(system_of(task));
  const EventId a = task.events.find("a");
  const EventId b = task.events.find("b");
  CHECK(evaluator.objections(evaluator.start(), a).empty());
  CHECK(evaluator.objections(evaluator.start(), b).rules == std::vector<std::uint32_t>{0});
  const PartSelection at_the_end = evaluator.objections(evaluator.after(evaluator.start(), Trace{a, b}), b);
  CHECK(at_the_end.parts == std::vector{PartId{1}});
  CHECK(at_the_end.rules.empty());
}

TEST_CASE("composing makes each plant an agent, and a declared event without transitions blocks") {
  std::vector<Model> models{
      model_of("title M\nevent jam\ni -go-> w -done-> i"), model_of("title N\nx -take-> x\nx -jam-> x"),
      model_of("title S\ninitial e\nf -take-> e -done-> f"), model_of("title Sup\nevent go\nstate z")};
  models[2].role = Role::specification;
  models[3].role = Role::supervisor;
  std::vector<Diagnostic> notes;
  const Task task = make_task(compose(models, notes));
  CHECK(task.states.size() == 4);
  CHECK(task.automaton.transition_count() == 5);
  CHECK(names_of(task, task.team.owned.list()) == "done:M go:M jam:M jam:N take:N");
  CHECK_THAT(notes.at(0).cause, ContainsSubstring("supervisors are left out: 'Sup'"));
}

} // namespace laconic::testing
