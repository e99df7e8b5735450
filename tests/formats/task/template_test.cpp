#include "core/formats/task/task_editor.hpp"
#include "core/formats/writing.hpp"
#include "core/supervision.hpp"
#include "tests/support/fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

std::string written_anew(const std::string& text) {
  return write_models(read_file({{}, text}).contents.models, *output_format("task")).text;
}

/// The line, and the cause.
std::string refusal_of_task(const std::string& text) {
  try {
    read_task(text);
  } catch (const InputError& error) {
    return std::to_string(error.diagnostic().place.line) + ": " + error.what();
  }
  return "accepted";
}

const std::string ring_template = R"(let N = 3  # robots
for i in 1..N
  agent R{i} owns go{i} back{i}
  agent R{i} hears go{i % N + 1}
  plant P{i}
  home -go{i}-> out -back{i}-> home
  guard go{i} when P{i % N + 1} is home
end
never at least N of (P{1..N} is out)
)";

TEST_CASE("a template gives what its written-out twin gives") {
  CHECK(written_anew(ring_template) == written_anew(R"(agent R1 owns go1 back1
agent R2 owns go2 back2
agent R3 owns go3 back3
agent R1 hears go2
agent R2 hears go3
agent R3 hears go1
plant P1
home -go1-> out -back1-> home
plant P2
home -go2-> out -back2-> home
plant P3
home -go3-> out -back3-> home
guard go1 when P2 is home
guard go2 when P3 is home
guard go3 when P1 is home
never at least 3 of (P1 is out, P2 is out, P3 is out)
)"));
  CHECK(written_anew("let K = 2\nagent A owns e{1..K}_{1..2} \"x {{{(0 - 1) % 3}}}\"\nfor i in 1..K\nlet M = 2 * "
                     "i\nfor j in i..K\n"
                     "s{M} -e{j}_{1..2}-> s{j}\nend\nend\nend -\"x {{2}}\"-> for\n") ==
        written_anew(
            "agent A owns e1_1 e1_2 e2_1 e2_2 \"x {2}\"\ns2 -e1_1,e1_2-> s1\ns2 -e2_1,e2_2-> s2\ns4 -e2_1,e2_2-> s2\n"
            "end -\"x {2}\"-> for\n"));
}

TEST_CASE("braces are part of a name in a file that is no template") {
  CHECK(read_task("agent A owns e{1..2}\nlet -e{1..2}-> {x}\n").events.has("e{1..2}"));
}

TEST_CASE("an error in a loop gives the line and the index, and an explosion is refused") {
  CHECK(refusal_of_task(
            "for i in 1..3\nagent A{i} owns e{i}\nplant P{i}\na -e{i}-> b\nguard e{i} when P{i + 1} is a\nend\n") ==
        "5: unknown part 'P4' (where i = 3)");
  CHECK_THAT(refusal_of_task("for i in 0..1\nfor j in 1..2\nstate s{j / i}\nend\nend\n"),
             ContainsSubstring("3: in 'j / i', this divides by zero (where i = 0, j = 1)"));
  CHECK(refusal_of_task("let N = 1\nfor i in 1..N\n") == "2: this 'for' has no 'end'");
  for (const char* text : {"for i in 1..1000000000\nend\n", "for i in 1..9999\nfor j in 1..9999\nend\nend\n",
                           "let N = 99999\nstate s{1..N}_{1..N}\n", "variable x in 0..1000000000 starts 0\n"}) {
    CHECK_THAT(refusal_of_task(text), ContainsSubstring("past the limit"));
  }
}

TEST_CASE("what makes no sense in a condition or a value is refused") {
  const std::string head = "agent A owns e\nvariable x in 0..3 starts 0\nvariable m in on off starts on\n";
  for (const auto& [line, cause] : {std::pair{"guard e when x", "expected a condition here, not a number"},
                                    {"guard e when m < 2", "expected a number here, not a name"},
                                    {"guard e when y > 2", "unknown name 'y'"},
                                    {"on e set x to 3 / x", "may divide by zero"},
                                    {"on e set m to 3", "'3' is no value of 'm'"},
                                    {"on e, e set x to 1", "'e' already sets 'x'"},
                                    {"on e set x to x * 2000000000", "too large"},
                                    {"variable z in 0..3 starts 4", "cannot start at '4'"}}) {
    CHECK_THAT(refusal_of_task(head + line + "\n"), StartsWith("4: ") && ContainsSubstring(cause));
  }
}

TEST_CASE("edits keep a template as a template") {
  TaskEditor editor(ring_template);
  editor.set_known(Statement::Kind::hears, "back3", "R1", true);
  CHECK(editor.text() == replaced(ring_template, "end\n", "end\nagent R1 hears back3\n"));
  CHECK_THROWS_WITH(editor.rename_event("go1", "start"), ContainsSubstring("line 3, which is part of a template"));
  editor.set_known(Statement::Kind::hears, "go3", "R2", false);
  CHECK_THAT(editor.text(),
             ContainsSubstring("for i in 1..N") && ContainsSubstring("end\nagent R1 hears go2\nagent R3 hears go1\n"));
  CHECK(read_task(editor.text()).team.links.size() == 3);
  CHECK(editor.set_constant("N", 2));
  CHECK_THAT(editor.text(), StartsWith("let N = 2  # robots\n"));
  CHECK(read_task(editor.text()).team.links.size() == 1);
}

TEST_CASE("each agent is told the start, and a witness names it") {
  // From `ready` B must wait for a, and from `done` it need not.
  const Task task = read_task("agent A owns a\nagent B owns b\ninitial ready done\nready -a-> done -b-> over\n");
  const Verdict verdict = decide(task, {}, {.observer = true});
  REQUIRE(verdict.witness);
  CHECK(task.events[verdict.witness->trace.front()] == "start=ready");
  CHECK(soundness_of(task).states == 3);
  CHECK(is_decomposable(read_task("agent A owns a\nagent B owns b\ninitial x y\nx -a-> x\ny -b-> y\n"), {},
                        {.observer = true}));
  CHECK_THROWS_WITH(emit_team(task, {}), ContainsSubstring("several starts"));
}

} // namespace
} // namespace laconic::testing
