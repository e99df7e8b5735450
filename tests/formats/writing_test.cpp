#include "tests/formats/format_fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("what is written reads back the same, or its loss is said") {
  const Model model =
      model_of(R"task(agent A owns "<img src=x onerror=alert(1)>" %s%n "a##b" 搬送 "say \"hi\", \\n &amp;" idle
marked "s 2"
initial 7
uncontrollable %s%n
"s 2" -"<img src=x onerror=alert(1)>"-> EVENTS -%s%n-> 7 -"a##b"-> "s 2" -搬送-> "s 2" -"say \"hi\", \\n &amp;"-> "(a,b)"
position 7 10 20
position "s 2" 30 -40
position EVENTS 0 0
position "(a,b)" 5 5)task");
  for (const OutputFormat& format : output_formats()) {
    const Written written = write_models({&model, 1}, format);
    const std::string losses = listed(written.losses);
    CAPTURE(format.name, written.text, losses);
    const Model back = model_of(written.text);
    const auto said = [&losses](const char* what) { return losses.find(what) != std::string::npos; };
    CHECK(back.transitions.size() == 5);
    CHECK((transitions_of(back) == transitions_of(model)) != (said("states are numbered") || said("square brackets")));
    CHECK((back.states[back.initial.at(0)] == "7") != said("states are numbered"));
    CHECK((marked_of(back) == NameSet{"s 2"}) != said("markings"));
    CHECK(back.events.has("idle") != said("events without a transition"));
    CHECK((back.team.agents.size() == 1) != said("agents"));
    CHECK(back.traits.at(back.events.find("%s%n")).uncontrollable != said("controllability"));
    if (said("positions")) {
      CHECK(back.positions.size() < 4);
    } else {
      CHECK(back.positions.at(back.states.find("s 2")).y == -40);
      CHECK(back.positions.size() == 4);
    }
  }
}

TEST_CASE("every short name of punctuation survives every format, as a state and as an event") {
  std::vector<std::string> signs{"→", "–", "“"};
  for (const char sign : std::string_view(R"(a1!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~)")) {
    signs.emplace_back(1, sign);
  }
  const std::string first = GENERATE_COPY(from_range(signs));
  signs.emplace_back();
  std::string text = "initial start\n";
  for (const std::string& second : signs) {
    const std::string name = '"' + replaced(replaced(first + second, "\\", "\\\\"), "\"", "\\\"") + '"';
    text += "start -" + name + "-> " + name + " -back-> start\n";
  }
  const Model model = model_of(text);
  for (const OutputFormat& format : output_formats()) {
    const Written written = write_models({&model, 1}, format);
    const std::string losses = listed(written.losses);
    CAPTURE(first, format.name, losses);
    const Model back = model_of(written.text);
    CHECK(back.transitions.size() == 2 * signs.size());
    if (losses.find("numbered") == std::string::npos && losses.find("square brackets") == std::string::npos) {
      CHECK(transitions_of(back) == transitions_of(model));
    }
  }
}

TEST_CASE("a format that starts somewhere starts in the same state as the others") {
  const Model model = model_of("<Generator><S>p q</S><T>q e p</T></Generator>");
  for (const char* format : {"task", "fsm", "ads", "cif"}) {
    CAPTURE(format);
    CHECK(initial_of(model_of(written_as(model, format).text)) == NameSet{"p"});
    CHECK_THAT(listed(written_as(model, format).losses), ContainsSubstring("the first state becomes initial"));
  }
}

TEST_CASE("a task in parts allows the same runs in every format") {
  // By hand: the robots take turns, and the second waits until the first has left.
  const Model model = model_of(file_text(source_path("tests/data/formats/robots.task")));
  for (const OutputFormat& format : output_formats()) {
    CAPTURE(format.name);
    const Task task = task_of(selected({{{}, written_as(model, format.name).text}}, [](Selection& selection) {
                                selection.compose = true;
                                selection.owners = {{"A", {"*"}}};
                              }).contents);
    Trace cycle;
    for (const char* event : {"r1_in", "r1_out", "r2_in", "r2_out"}) {
      cycle.push_back(task.events.find(event));
    }
    CHECK(task.automaton.transition_count() == 4);
    CHECK(task.automaton.after(Automaton::initial, cycle) == Automaton::initial);
  }
}

TEST_CASE("rules as automata give the published number of states") {
  if (const auto folder = shared_folder("parts/tasks")) {
    Selection selection;
    selection.compose = true;
    CHECK(
        read_task(written_as(model_of(file_text(*folder / "formation.task")), "wmod").text, selection).states.size() ==
        304);
  }
}

TEST_CASE("an event is spelt alike in all files of a task") {
  std::vector<Model> models{model_of("p -é-> q -x-> p"), model_of("p -è-> q -é-> p")};
  for (const char* format : {"gen", "ads", "cif"}) {
    CAPTURE(format);
    std::map<std::string, NameSet> spellings;
    for (const Written& file : write_separately(models, *output_format(format))) {
      // Other tools do not read the comments that give the real names.
      const Model real = model_of(file.text);
      const Model spelt = model_of(replaced(file.text, "laconic event", "event"));
      for (const EventId event : real.events.ids()) {
        spellings[spelt.events.text(event)].insert(real.events.text(event));
      }
    }
    CHECK(spellings.size() == 3);
    CHECK(std::all_of(spellings.begin(), spellings.end(), [](const auto& entry) { return entry.second.size() == 1; }));
  }
}

} // namespace laconic::testing
