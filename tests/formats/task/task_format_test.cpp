#include "core/formats/task/task_editor.hpp"
#include "tests/support/fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {

TEST_CASE("a transition can be typed in many ways") {
  const std::string line = GENERATE("a -e-> b", "a --e--> b", "a - e -> b", "a-e->b", "a -e→ b", "a\t-e->\tb",
                                    "a\u00A0-e->\u00A0b", "a –e–> b", "a- e -> b", "  a -e-> b  # note",
                                    "\"a\" -\"e\"-> \"b\"", "“a” -“e”-> “b”", "a -e,-> b\r\n", "a -e-> b\na -e-> b");
  CAPTURE(line);
  CHECK(transitions_of(model_of(line)) == NameSet{"a e b"});
}

TEST_CASE("names are any text") {
  CHECK(transitions_of(model_of("a -e, f-> b -g-> c")) == NameSet{"a e b", "a f b", "b g c"});
  CHECK(transitions_of(model_of("pick-up -go-left-> -1")) == NameSet{"pick-up go-left -1"});
  CHECK(transitions_of(model_of("agent -title-> initial\ntitle -e-> 搬送")) ==
        NameSet{"agent title initial", "title e 搬送"});
  CHECK(transitions_of(model_of(R"(a -"x, \"y\" # -> \\"-> A)")) == NameSet{R"(a x, "y" # -> \ A)"});
  CHECK(model_of("Title: Load -> unload, 5\" wide # note\na -e-> b").title == "Load -> unload, 5\" wide");
}

TEST_CASE("lines come in any order, with colons and commas") {
  const Task task = read_task("cost: y, A, 2.5\nFORBID x B\nagent B hears: x\nq -y-> p\np -x-> q\nInitial:p\nagent A: "
                              "owns x\nAGENT B OWNS y, z\nagent A owns z");
  CHECK(task.states[Automaton::initial] == "p");
  CHECK(names_of(task, task.team.owned.list()) == "x:A y:B z:A z:B");
  CHECK(names_of(task, task.team.links.list()) == "x:B");
  CHECK(names_of(task, task.team.forbidden.list()) == "x:B");
  CHECK(task.team.cost(links_named(task, "y:A")) == 2500);
}

TEST_CASE("errors give the line, the column, the cause and a fix") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>(
      {{"", "1:1 the file is empty"},
       {"# only a comment", "1:1 the file is empty"},
       {"agent A owns start\né -strat-> b", "2:4 nobody owns the event 'strat'; did you mean 'start'?"},
       {"agent A owns e\na -e-> b\n\na -e-> c",
        "4:4 the automaton is nondeterministic: from state 'a', event 'e' leads to both 'b' (line 2) and 'c' (line 4)"},
       {"agent Arm owns e\na -e-> b\ncost e Ram 2", "3:8 unknown agent 'Ram'; did you mean 'Arm'?"},
       {"agent A owns e\nagent B hears f\na -e-> b", "2:15 nobody owns the event 'f'"},
       {"agent A owns e\ninitial idel\nidle -e-> b", "2:9 unknown initial state 'idel'; did you mean 'idle'?"},
       {"agent A owns z\np -go-> q", "2:4 nobody owns the event 'go'; add"},
       {"agnet A owns e", "1:1 this line has no arrow, and 'agnet' is not a keyword; did you mean 'agent'?"},
       {"agent A e", "1:9 expected 'owns' or 'hears'"},
       {"agent A owns e hears f\na -e-> b", "1:16 an agent line has only one"},
       {"a -> b", "1:3 this transition has no event"},
       {"a -e->", "1:5 this arrow has no state after it"},
       {"a -go left-> b", "1:7 an event's name has a blank in it"},
       {"a -\"e-> b", "1:4 this quote is never closed"},
       {"a-b-c->d", "1:1 in 'a-b-c' it is unclear"},
       {"a -e-> b", "1:1 the task has no agents"},
       {"agent A owns e\nagent B\na -e-> b\ncost e B -1", "4:10 '-1' is not a cost"},
       {"agent A owns e\na -e-> b\nposition a 1 up", "3:14 'up' is not a number"},
       {"agent A owns e\n\x01", "2:1 this is not a text file"}}));
  CHECK_THAT(refusal_of(text), StartsWith(expected));
}

TEST_CASE("unreachable states and unused events are warnings") {
  const Task task = read_task("agent A owns e idle\na -e-> b\nlost -e-> a");
  CHECK(task.states.size() == 2);
  CHECK(task.events.has("idle"));
  REQUIRE(task.warnings.size() == 2);
  CHECK_THAT(diagnostic_text(task.warnings[0]), StartsWith("line 1, column 16: the event 'idle' is on no transition"));
  CHECK_THAT(diagnostic_text(task.warnings[1]), StartsWith("line 3, column 1: the state 'lost' is unreachable"));
}

TEST_CASE("an agent that only listens outlives its last link") {
  TaskEditor editor("agent A owns x\nagent B hears x\np -x-> q\n");
  editor.set_known(Statement::Kind::hears, "x", "B", false);
  CHECK(editor.text() == "agent A owns x\nagent B\np -x-> q\n");
}

TEST_CASE("changing links keeps comments, spelling and line order") {
  const std::string before = "# belts\nagent A owns: x, y\nagent B owns z  # mine\n  agent B hears x  # why\n\np "
                             "--x--> q -y-> r -z-> p  # loop\n";
  const Task task = read_task(before);
  TaskEditor editor(before);
  editor.set_links(task, links_named(task, "y:B z:A"));
  CHECK(editor.text() == "# belts\nagent A owns: x, y\nagent B owns z  # mine\n  agent B hears y  # why\nagent A hears "
                         "z\n\np --x--> q -y-> r -z-> p  # loop\n");
  editor = TaskEditor(before);
  editor.set_links(task, {});
  editor.remove_transition("q", "y", "r");
  CHECK(editor.text() ==
        "# belts\nagent A owns: x, y\nagent B owns z  # mine\n  # why\n\np -x-> q\nr -z-> p  # loop\n");
}

} // namespace laconic::testing
