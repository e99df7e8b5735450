#include "core/drawing/diagrams.hpp"
#include "core/drawing/figures.hpp"
#include "core/drawing/routing.hpp"
#include "core/formats/xml/xml.hpp"
#include "tests/support/fixtures.hpp"

#include <catch2/catch.hpp>

namespace laconic::testing {
namespace {

const std::string awkward_task = R"(agent "a|b" owns "<i>&" "50%_$#"
agent 搬送 owns e12
"x\\y" -"<i>&"-> q1 -e12-> "{z}" -"50%_$#"-> q1)";

} // namespace

TEST_CASE("SVG is well formed, and its text is the names") {
  const Diagram diagram = task_diagram(read_task(awkward_task));
  const XmlDocument svg(write_svg(diagram, simple_layout(diagram)));
  NameSet texts;
  for (const XmlElement& element : svg.root().descendants()) {
    texts.insert(element.text());
  }
  CHECK(texts == NameSet{"", "x\\y", "<i>&", "q", "1", "e", "12", "{z}", "50%_$#"});
}

TEST_CASE("TikZ uses the automata library, with names escaped") {
  const Diagram diagram = task_diagram(read_task(awkward_task));
  const std::string tikz = write_tikz(diagram, simple_layout(diagram));
  for (const char* part : {"\\usetikzlibrary{automata}", "[state, initial]", "{x\\textbackslash{}y}", "{$e_{12}$}",
                           "{50\\%\\_\\$\\#}", "{\\{z\\}}", "bend left"}) {
    CHECK_THAT(tikz, Catch::Contains(part));
  }
}

TEST_CASE("comparison tables escape names for their target") {
  const Task task = read_task(awkward_task);
  const std::vector solutions{solve(task, {Method::greedy, {}, false, {}, 0, {}}), solve(task)};
  CHECK_THAT(comparison_table(task, solutions, TableStyle::markdown), Catch::Contains("| a\\|b hears e12 "));
  CHECK_THAT(comparison_table(task, solutions, TableStyle::latex), Catch::Contains("a\\textbar{}b hears $e_{12}$"));
}

TEST_CASE("an arc bends around a state in its way") {
  const Diagram diagram =
      model_diagram(model_of("a -e-> c\nstate b\nposition a 0 0\nposition b 100 0\nposition c 200 0"));
  const Layout layout = simple_layout(diagram);
  CHECK(length_of(point_on_curve(layout.routes.at(0).curve, 0.5) - Point{100, 0}) > 17);
}

TEST_CASE("a large task is drawn around its focus, and says so") {
  std::string text = "agent A owns e\n";
  for (int state = 0; state < 1000; ++state) {
    text += std::to_string(state) + " -e-> " + std::to_string(state + 1) + "\n";
  }
  const Diagram diagram = task_diagram(read_task(text), nullptr, {StateId{700}});
  CHECK(diagram.nodes.front().label == "700");
  CHECK_THAT(diagram.caption, Catch::Contains("of 1001 states"));
}

} // namespace laconic::testing
