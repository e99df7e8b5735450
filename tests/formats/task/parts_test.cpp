#include "core/formats/task/task_editor.hpp"
#include "tests/formats/format_fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

constexpr const char* two_robots = "agent R1 owns r1_in r1_out\n"
                                   "agent R2 owns r2_in r2_out\n"
                                   "plant R1  # first\n"
                                   "away -r1_in-> zone -r1_out-> away\n"
                                   "plant R2\n"
                                   "away -r2_in-> zone -r2_out-> away\n";

std::string as_task_text(const Model& model) { return written_as(model, "task").text; }

} // namespace

TEST_CASE("approving is a link that wins over hearing, and that owning makes needless") {
  const std::string text = "agent A owns e f\nagent B owns g\nagent B approves e g\nagent B hears e f\np -e,f,g-> p\n";
  const Task task = read_task(text);
  const Link heard{task.events.find("f"), AgentId{1}};
  const Link approved{task.events.find("e"), AgentId{1}, Link::Kind::approves};
  CHECK(task.team.links.list() == Links{approved, heard});
  CHECK(read_task(as_task_text(model_of(text))).team.links == task.team.links);
  CHECK_THAT(refusal_of(text + "uncontrollable e"), StartsWith("3:18 nobody can approve 'e'"));

  TaskEditor editor(text);
  editor.set_links(task, LinkSet({approved.heard(), heard.approved()}));
  CHECK(editor.text() == "agent A owns e f\nagent B owns g\nagent B approves f\nagent B hears e\np -e,f,g-> p\n");
  editor.set_known(Statement::Kind::approves, "e", "B", true);
  editor.set_known(Statement::Kind::owns, "f", "B", true);
  CHECK(editor.text() == "agent A owns e f\nagent B owns g f\nagent B approves e\np -e,f,g-> p\n");
}

TEST_CASE("the newer keywords are still good names in a plain task") {
  const std::string word = GENERATE("approves", "part", "plant", "guard", "assume", "never", "when", "is");
  const Task task = read_task(replaced("@ -@-> b\nb - x -> @\n@ - x -> @\nagent @ owns @\nagent B owns x\n"
                                       "agent B hears @\nmarked @\ninitial @",
                                       "@", word));
  CHECK(!task.in_parts());
  CHECK(task.automaton.transition_count() == 3);
  CHECK(task.team.links.list() == Links{{EventId{0}, AgentId{1}}});
  CHECK(read_task("agent A owns x " + word + " y\np -x,y-> p").events.size() == 3);
}

TEST_CASE("each part has its own states, alphabet and markings") {
  const Model model = model_of(two_robots + std::string("marked away\npart Stop\nevent r1_in\nuncontrollable r1_out"));
  REQUIRE(model.parts.size() == 3);
  CHECK(model.states.size() == 0);
  CHECK(model.parts[0].marked == std::vector{true, true});
  CHECK(model.parts[1].marked == std::vector{true, false});
  CHECK(model.parts[1].role == Role::plant);
  CHECK(model.parts[2].role == Role::specification);
  CHECK(model.parts[2].states.size() == 1);
  CHECK(model.parts[2].alphabet == std::vector{model.events.find("r1_in")});
  CHECK(model_of(as_task_text(model_of("part P\nmarked\na -e-> b"))).parts[0].marked == std::vector{false, false});
}

TEST_CASE("conditions have the usual precedence, and are written as they read") {
  // Truth in (away, away), (away, zone), (zone, away) and (zone, zone).
  const auto [condition, truth] =
      GENERATE(table<std::string, std::string>({{"R1 is zone and R2 is zone", "0001"},
                                                {"R1 is not zone", "1100"},
                                                {"not R1 is zone and R2 is zone", "0100"},
                                                {"NOT(R1 is zone AND R2 is zone)", "1110"},
                                                {"R1 is away or R1 is zone and R2 is zone", "1101"},
                                                {"(R1 is away or R1 is zone)and(R2 is \"zone\")", "0101"},
                                                {"not not ((R2 is not away)) or false", "0101"}}));
  Model model = model_of(two_robots + ("guard r1_in, r2_in when " + condition));
  for (int round = 0; round < 2; ++round, model = model_of(as_task_text(model))) {
    std::string found;
    for (const unsigned both : {0U, 1U, 2U, 3U}) {
      found += model.rules.at(0).condition.holds(std::array{id<StateId>(both / 2), id<StateId>(both % 2)}) ? "1" : "0";
    }
    CHECK(found == truth);
  }
}

TEST_CASE("a rule quotes the names that it must") {
  const Model model = model_of("part and\nf(x) -when-> not\nassume \"when\" when (and is f(x)) or and is not not");
  CHECK(rule_text(model.rules.at(0), model.parts, model.events) ==
        R"rule(assume "when" when "and" is "f(x)" or "and" is not "not")rule");
}

TEST_CASE("errors in parts and conditions give the place and the nearest name") {
  const auto [line, expected] = GENERATE(table<std::string, std::string>(
      {{"never R1 is zoen", "7:13 unknown state 'zoen' of 'R1'; did you mean 'zone'?"},
       {"never R1 is zone and (r2 is zone)", "7:23 unknown part 'r2'; did you mean 'R2'?"},
       {"guard r1_im when R1 is zone", "7:7 unknown event 'r1_im'; did you mean 'r1_in'?"},
       {"guard r1_in R1 is zone", "7:23 expected 'when'"},
       {"guard when R1 is zone", "7:7 expected an event"},
       {"never R1 = zone", "7:7 expected 'is' after 'R1'"},
       {"never R1 is zone R2 is zone", "7:18 expected 'and' or 'or', not 'R2'"},
       {"never R1 is zone and", "7:21 expected the name of a part, or a value before the end"},
       {"never (R1 is zone", "7:7 this parenthesis is never closed"},
       {"never R1 is zone)", "7:17 this parenthesis closes none"},
       {"never " + std::string(100'000, '('), "7:263 the condition is past the limit of 256 levels"},
       {"part R1", "7:6 there is already a part 'R1', on line 3"},
       {"initial away zoen", "7:14 unknown initial state 'zoen' of 'R2'"}}));
  CHECK_THAT(refusal_of(two_robots + line), StartsWith(expected));
  CHECK_THAT(refusal_of(std::string("a -e-> b\n") + two_robots), StartsWith("1:1 this line belongs to no part"));
}

TEST_CASE("editing one part leaves the others alone, and the rules follow") {
  TaskEditor editor(two_robots + std::string("never R1 is zone and R2 is zone  # crash\n"
                                             "guard r2_in when R1 is away or R2 is zone\n"));
  editor.select_part("R1");
  editor.rename_state("zone", "in");
  editor.rename_part("R1", "Left arm");
  editor.rename_event("r2_in", "enter");
  editor.set_marked("in", false);
  editor.add_transition("in", "r1_in", "in");
  editor.set_position("away", {1, 2});
  const std::string left = "agent R1 owns r1_in r1_out\nagent R2 owns enter r2_out\nplant \"Left arm\"  # first\n"
                           "away -r1_in-> in -r1_out-> away\nin -r1_in-> in\nmarked away\nposition away 1 2\n";
  CHECK(editor.text() == left + "plant R2\naway -enter-> zone -r2_out-> away\n"
                                "never \"Left arm\" is in and R2 is zone  # crash\n"
                                "guard enter when \"Left arm\" is away or R2 is zone\n");
  TaskEditor without_part = editor;
  without_part.remove_part("R2");
  CHECK(without_part.text() == left + "# crash\n");
  editor.select_part("R2");
  editor.remove_state("zone");
  CHECK(editor.text() == left + "plant R2\n# crash\nguard enter when \"Left arm\" is away\n");
}

TEST_CASE("adding a part to a plain task makes a part of what was there") {
  TaskEditor editor("agent A owns e\np -e-> q\n");
  editor.add_part("Door", true, "shut");
  CHECK(editor.text() == "agent A owns e\npart Main\np -e-> q\n\nplant Door\ninitial shut\n");
}

TEST_CASE("the reference tasks have the published numbers of parts, events and agents") {
  const auto [name, sizes] = GENERATE(table<std::string, std::vector<std::size_t>>({{"philosophers", {10, 15, 5}},
                                                                                    {"formation", {17, 32, 4}},
                                                                                    {"agv", {13, 26, 5}},
                                                                                    {"mri-table", {34, 39, 3}},
                                                                                    {"cat-mouse-tower", {100, 176, 20}},
                                                                                    {"production-cell", {30, 75, 9}},
                                                                                    {"cluster-tool", {34, 41, 13}},
                                                                                    {"theme-park", {22, 47, 17}},
                                                                                    {"festo-line", {94, 186, 4}},
                                                                                    {"waterway-lock", {71, 264, 19}}}));
  if (const auto folder = shared_folder("parts/tasks")) {
    const Model model = model_of(file_text(*folder / (name + ".task")));
    CHECK(std::vector{model.parts.size(), model.events.size(), model.team.agents.size()} == sizes);
    CHECK(model_of(as_task_text(model)).rules.size() == model.rules.size());
  }
}

} // namespace laconic::testing
