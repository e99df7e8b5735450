#include "tests/formats/format_fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("Waters: a property and its forbidden state survive, and a task never enters that state") {
  const std::string again = written_as(model_of(case_text("property.wmod")), "wmod").text;
  CHECK_THAT(again, ContainsSubstring("Kind=\"PROPERTY\"") && ContainsSubstring("Source=\"down\" Target=\"crushed\"") &&
                        ContainsSubstring("\"crushed\"><EventList><SimpleIdentifier Name=\":forbidden\"/>"));
  const Source source = selected({{{}, again}}, [](Selection& selection) { selection.owners = {{"A", {"*"}}}; });
  CHECK(task_of(source.contents).states.all() == std::vector<std::string_view>{"up", "down"});
  CHECK_THAT(listed(written_as(model_of(again), "gen").losses), ContainsSubstring("forbidden states"));
  const Source parts = selected({{{}, again}}, [](Selection& selection) {
    selection.pick = {"alternate"};
    selection.parts = true;
  });
  CHECK_THAT(task_text(parts), ContainsSubstring("down -close-> crushed") && EndsWith("never alternate is crushed\n"));
}

TEST_CASE("Supremica: a task never enters a forbidden state") {
  const Model model = model_of(R"(<Automata><Automaton name="P" type="Plant"><Events><Event id="0" label="e"/></Events>
    <States><State id="0" name="p" initial="true"/><State id="1" name="bad" forbidden="true"/></States>
    <Transitions><Transition source="0" dest="1" event="0"/></Transitions></Automaton></Automata>)");
  CHECK(model.transitions.empty());
  CHECK(model.events.has("e"));
}

TEST_CASE("JFLAP: what it cannot hold is said") {
  const Written written = written_as(model_of(case_text("two-initials.jff")), "jff");
  CHECK(initial_of(model_of(written.text)) == NameSet{"idle"});
  CHECK_THAT(listed(written.losses), ContainsSubstring("only the first initial state"));
  CHECK_THAT(listed(written_as(model_of("p -go[1]-> q"), "jff").losses), ContainsSubstring("'go[1]', as a range"));
}

TEST_CASE("JFLAP: labels split at the commas outside brackets") {
  const Source source = selected({{{}, replaced(case_text("two-initials.jff"), ">go<", ">a, f(1,2),λ<")}},
                                 [](Selection& selection) { selection.split_labels = true; });
  CHECK(transitions_of(only_model(source.contents)) ==
        NameSet{"idle a busy", "idle f(1,2) busy", "idle (silent) busy", "busy done idle"});
}

} // namespace laconic::testing
