#include "core/drawing/arranging.hpp"
#include "core/drawing/diagrams.hpp"
#include "core/drawing/figures.hpp"
#include "core/formats/xml/xml.hpp"
#include "samples.hpp"
#include "tests/support/fixtures.hpp"

#include "tests/support/catch.hpp"
#include <numbers>
#include <sstream>

namespace laconic::testing {
namespace {

const std::string awkward_task = R"(agent "a|b" owns "<i>&" "50%_$#"
agent 搬送 owns e12
"x\\y" -"<i>&"-> q1 -e12-> "{z}" -"50%_$#"-> q1)";

/// What TeX would draw from the text of a picture, in millimetres.
struct TikzPicture {
  std::vector<Box> states;
  struct Path {
    std::size_t from = 0;
    std::size_t to = 0;
    std::vector<Point> curve;
  };
  std::vector<Path> paths;

  explicit TikzPicture(const std::string& text) {
    const auto number_after = [](const std::string& line, const std::string& key, double absent) {
      return line.find(key) == std::string::npos ? absent : std::stod(line.substr(line.find(key) + key.size()));
    };
    const double scale = number_after(text, "nodes={scale=", 0);
    const double usual_size = number_after(text, "every state/.style={minimum size=", 0);
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("  \\node[state")) {
        const double size = number_after(line, "minimum size=", usual_size);
        states.push_back(
            {coordinate(line.substr(line.find(" at (") + 5)),
             Point{number_after(line, "minimum width=", size), number_after(line, "minimum height=", size)} *
                 (scale / 2)});
      } else if (line.starts_with("  \\draw[->")) {
        read_path(line);
      }
    }
  }

  static Point coordinate(const std::string& text) {
    return {std::stod(text), std::stod(text.substr(text.find(',') + 1))};
  }

  void read_path(const std::string& line) {
    Path& path = paths.emplace_back();
    for (std::size_t at = line.find('('); at != std::string::npos; at = line.find('(', at + 1)) {
      Point point;
      if (line[at + 1] == 's') {
        path.to = std::stoul(line.substr(at + 2));
        path.from = path.curve.empty() ? path.to : path.from;
        const double angle = std::stod(line.substr(line.find('.', at) + 1)) * std::numbers::pi / 180;
        point = outline(path.to).towards({std::cos(angle), std::sin(angle)});
      } else {
        point = coordinate(line.substr(at + 1));
      }
      if (line.substr(at - 3, 2) == "--") {
        path.curve.insert(path.curve.end(), {path.curve.back(), point});
      }
      path.curve.push_back(point);
    }
  }

  Outline outline(std::size_t state) const {
    return {states[state], std::min(states[state].reach.x, states[state].reach.y)};
  }
};

std::string exported(const std::string& task, const char* format) {
  return export_models(std::vector{model_of(task)}, format).text;
}

} // namespace

TEST_CASE("SVG is well formed, and its text is the names") {
  const Diagram diagram = task_diagram(read_task(awkward_task));
  const XmlDocument svg(write_svg(diagram, arrange(diagram)));
  NameSet texts;
  for (const XmlElement& element : svg.root().descendants()) {
    texts.insert(element.text());
  }
  CHECK(texts == NameSet{"", "x\\y", "<i>&", "q", "1", "e", "12", "{z}", "50%_$#"});
}

TEST_CASE("TikZ uses the automata library, with names escaped") {
  const Diagram diagram = task_diagram(read_task(awkward_task));
  const std::string tikz = write_tikz(diagram, arrange(diagram));
  for (const char* part : {"\\usetikzlibrary{automata}", "[state, initial,", "{x\\textbackslash{}y}", "{$e_{12}$}",
                           "{50\\%\\_\\$\\#}", "{\\{z\\}}", ".. controls"}) {
    CHECK_THAT(tikz, ContainsSubstring(part));
  }
}

TEST_CASE("comparison tables escape names for their target") {
  const Task task = read_task(awkward_task);
  const std::vector solutions{solve(task, {Method::greedy, {}, false, {}, 0, {}}), solve(task)};
  CHECK_THAT(comparison_table(task, solutions, TableStyle::markdown), ContainsSubstring("| a\\|b hears e12 "));
  CHECK_THAT(comparison_table(task, solutions, TableStyle::latex), ContainsSubstring("a\\textbar{}b hears $e_{12}$"));
}

TEST_CASE("no arc of a TikZ figure runs through a state") {
  const std::string name = GENERATE("warehouse", "ex01", "ex12", "manufacturing-cell", "search-and-rescue");
  CAPTURE(name);
  const std::string text = file_text(source_path("examples/" + name + ".task"));
  const TikzPicture picture(exported(text, "tikz"));
  REQUIRE(picture.states.size() == model_of(text).states.size());
  REQUIRE(picture.paths.size() == model_diagram(model_of(text)).arcs.size());
  double clearance = HUGE_VAL;
  for (const TikzPicture::Path& path : picture.paths) {
    for (const Point point : points_along(path.curve, 0.5)) {
      for (std::size_t state = 0; state < picture.states.size(); ++state) {
        clearance = state == path.from || state == path.to
                        ? clearance
                        : std::min(clearance, picture.outline(state).distance_to(point));
      }
    }
  }
  CHECK(clearance > 0.2);
}

TEST_CASE("a TikZ figure fits a page, however long its automaton") {
  // The branch keeps the second from being folded into rows.
  const std::string task = GENERATE(line_task(140), line_task(190) + "q1 -f-> side\n");
  const TikzPicture picture(exported(task, "tikz"));
  std::optional<Box> whole;
  for (const Box& state : picture.states) {
    extend(whole, state);
  }
  CHECK(2 * whole->reach.x <= 121);
  CHECK(2 * whole->reach.y <= 190);
  if (picture.states.size() == 140) {
    CHECK(2 * picture.states.front().reach.x > 4);
  }
}

TEST_CASE("long names are whole in every export") {
  const std::string svg = exported(long_names_task, "svg");
  const std::string tikz = replaced(replaced(exported(long_names_task, "tikz"), "\\\\{}", ""), "\\_", "_");
  std::string svg_text;
  const XmlDocument document(svg);
  for (const XmlElement& element : document.root().descendants()) {
    svg_text += element.text();
  }
  for (const char* name : {"conveyor_section_twelve_photocell_interrupted_by_pallet_front",
                           "conveyor_section_twelve_photocell_interrupted_by_pallet_rear",
                           "waiting_for_the_pallet_to_reach_the_second_photocell_of_section_twelve"}) {
    CHECK_THAT(svg_text, ContainsSubstring(name));
    CHECK_THAT(tikz, ContainsSubstring(name));
  }
}

TEST_CASE("names that must be cut stay distinct, and show where they differ") {
  const std::vector<std::string> cut =
      shortened_apart({"conveyor_section_twelve_photocell_front", "conveyor_section_twelve_photocell_rear", "lift_up",
                       "waiting_for_the_pallet_at_the_first_photocell_of_section_twelve",
                       "waiting_for_the_pallet_at_the_second_photocell_of_section_twelve"},
                      16);
  const std::vector<std::string> telling{"front", "rear", "lift_up", "first", "second"};
  for (std::size_t index = 0; index < telling.size(); ++index) {
    CHECK_THAT(cut[index], ContainsSubstring(telling[index]));
    CHECK(replaced(cut[index], "…", ".").size() <= 18);
  }
}

TEST_CASE("an exported figure says when it shows only a part") {
  CHECK_THAT(exported(line_task(1000), "svg"), ContainsSubstring("of 1000 states"));
  CHECK_THAT(exported(line_task(1000), "tikz"), ContainsSubstring("of 1000 states"));
}

TEST_CASE("a task in parts is exported with every part and rule") {
  for (const char* format : {"svg", "tikz"}) {
    for (const char* text : {"plant R1", "plant R2", "never R1 is zone and R2 is zone"}) {
      CHECK_THAT(exported(zone_task, format), ContainsSubstring(text));
    }
  }
}

TEST_CASE("a large task is drawn around its focus, and says so") {
  std::string text = "agent A owns e\n";
  for (int state = 0; state < 1000; ++state) {
    text += std::to_string(state) + " -e-> " + std::to_string(state + 1) + "\n";
  }
  const Diagram diagram = task_diagram(read_task(text), nullptr, {StateId{700}});
  CHECK(diagram.nodes.front().label == "700");
  CHECK_THAT(diagram.caption, ContainsSubstring("of 1001 states"));
}

} // namespace laconic::testing
