#include "tests/formats/format_fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("DOT: defaults, chains, subgraphs, ports and strictness") {
  const Model model = model_of(
      R"(/* c */ DiGraph { rankdir=LR; a; node [shape=doublecircle] b; node [shape=circle]; "" [shape=none]; "" -> a
    edge [label="x" + "y"] a -> b:n -> c; subgraph { edge [label=<<b>z</b>>] c -> {a b} } c -> c; a -> c [label=r dir=back] })");
  CHECK(transitions_of(model) == NameSet{"a xy b", "b xy c", "c z a", "c z b", "c xy c", "c r a"});
  CHECK(marked_of(model) == NameSet{"b"});
  CHECK(model.initial == std::vector{model.states.find("a")});
  CHECK(transitions_of(model_of("strict digraph { a -> b [label=e]; a -> b [label=f] }")) == NameSet{"a f b"});
  CHECK(transitions_of(model_of("digraph { node [shape=point]; a -> b [label=e] }")) == NameSet{"a e b"});
}

TEST_CASE("DOT: the lines of a label are events, and so are its commas when asked") {
  const std::string lines = GENERATE("\"load\\nretry\"", "\"load\\lretry\\l\"", "\"load,\nretry\"", "<load<br/>retry>");
  const std::string text = replaced(case_text("listed-events.dot"), "\"load\\nretry\"", lines);
  CHECK(transitions_of(model_of(text)) == NameSet{"idle load busy", "idle retry busy", "busy ok,fail idle"});
  CHECK_THAT(notes_of(text),
             ContainsSubstring("separate events") && ContainsSubstring("'ok,fail' is taken as one event"));
  const Source split = selected({{{}, text}}, [](Selection& selection) { selection.split_labels = true; });
  CHECK(transitions_of(only_model(split.contents)) ==
        NameSet{"idle load busy", "idle retry busy", "busy ok idle", "busy fail idle"});
  CHECK(split.contents.notes.size() == 1);
}

TEST_CASE("DOT: a node that is not drawn only shows the start") {
  const std::string look =
      GENERATE("color=white, fontcolor=white", "color=transparent", "color=\"#00000000\"", "penwidth=0",
               "peripheries=0", "width=0.01, height=0.01", "height=.1", "style=filled, color=\"#FFFFFF\"");
  CAPTURE(look);
  const Model model = model_of(replaced(case_text("white-start.dot"), "color=white, fontcolor=white", look));
  CHECK(transitions_of(model) == NameSet{"busy done idle", "idle go busy"});
  CHECK(initial_of(model) == NameSet{"idle"});
  CHECK(model_of(replaced(case_text("white-start.dot"), "color=white,", "color=red,")).states.has("entry"));
}

TEST_CASE("DOT: a guess at the start is said, and is the same in every format") {
  const auto [text, note] = GENERATE(table<std::string, std::string>(
      {{case_text("labelled-start.dot"), "'idle' is initial, and the label 'start' is left out"},
       {"digraph { busy -> busy [label=done]; idle -> busy [label=go] }", "starts in 'idle'"}}));
  CHECK_THAT(notes_of(text), ContainsSubstring(note));
  for (const OutputFormat& format : output_formats()) {
    CAPTURE(format.name);
    const Model back = model_of(written_as(model_of(text), format.name).text);
    REQUIRE(back.initial.size() == 1);
    CHECK(back.states.size() == 2);
    CHECK(Automaton(2, back.transitions).enables(back.initial[0], back.events.find("go")));
  }
}

} // namespace laconic::testing
