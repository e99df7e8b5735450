#include "core/drawing/arranging.hpp"
#include "core/drawing/diagrams.hpp"
#include "core/drawing/search_diagram.hpp"
#include "core/drawing/viewpoint.hpp"
#include "core/drawing/violating_diagram.hpp"
#include "samples.hpp"
#include "tests/support/fixtures.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

/// The first two things that touch and should not; empty if there are none.
std::string first_collision(const Diagram& diagram, const Layout& layout) {
  for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
    const Outline& outline = layout.nodes[node];
    const std::string& name = diagram.nodes[node].label;
    for (std::size_t other = 0; other < node; ++other) {
      if (outline.box.overlaps(layout.nodes[other].box)) {
        return name + " and " + diagram.nodes[other].label;
      }
    }
    for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
      const Diagram::Arc& arc = diagram.arcs[index];
      const Layout::Route& route = layout.routes[index];
      if (!route.extent.overlaps(outline.box)) {
        continue;
      }
      if (!arc.labels.empty() && outline.box.grown(-1).overlaps(route.label)) {
        return name + " and the label " + arc.labels.front().text;
      }
      for (const Point point : points_along(route.curve, 3)) {
        if (node != arc.from && node != arc.to && outline.distance_to(point) < 0) {
          return name + " and the arc from " + diagram.nodes[arc.from].label + " to " + diagram.nodes[arc.to].label;
        }
      }
    }
  }
  for (std::size_t one = 0; one < diagram.arcs.size(); ++one) {
    for (std::size_t other = 0; other < one && !diagram.arcs[one].labels.empty(); ++other) {
      if (layout.routes[one].label.overlaps(layout.routes[other].label)) {
        return "two labels, one of them " + diagram.arcs[one].labels.front().text;
      }
    }
  }
  return "";
}

} // namespace

TEST_CASE("states, labels and arcs of random automata keep clear of each other") {
  for (unsigned seed = 0; seed < 150; ++seed) {
    const Diagram diagram = model_diagram(model_of(random_task(seed, {.states = 12, .events = 6})));
    for (const Direction direction : {Direction::rightwards, Direction::downwards}) {
      CAPTURE(seed, direction);
      const Layout layout = arrange(diagram, {.direction = direction});
      CHECK_THAT(first_collision(diagram, layout), Equals(""));
      for (std::size_t arc = 0; arc < diagram.arcs.size(); ++arc) {
        REQUIRE(std::abs(layout.nodes[diagram.arcs[arc].from].distance_to(layout.routes[arc].curve.front())) < 1);
        REQUIRE(std::abs(layout.nodes[diagram.arcs[arc].to].distance_to(layout.routes[arc].curve.back())) < 1);
      }
    }
  }
}

TEST_CASE("an arc bends around a state in its way") {
  const Diagram diagram =
      model_diagram(model_of("a -e-> c\nstate b\nposition a 0 0\nposition b 100 0\nposition c 200 0"));
  CHECK(length_of(point_on_curve(arrange(diagram).routes.at(0).curve, 0.5) - Point{100, 0}) > 17);
}

TEST_CASE("a cycle is a ring, with no long arc back") {
  const std::string text =
      GENERATE(file_text(source_path("examples/ex01.task")), long_names_task, line_task(3) + "q2 -f-> q0",
               line_task(20) + "q19 -f-> q0\nq4 -f-> q4", line_task(7) + "q6 -f-> q1");
  const Diagram diagram = model_diagram(model_of(text));
  const Layout layout = arrange(diagram);
  CHECK_THAT(first_collision(diagram, layout), Equals(""));
  std::vector<double> lengths;
  for (const Diagram::Arc& arc : diagram.arcs) {
    if (arc.from != arc.to) {
      lengths.push_back(length_of(layout.nodes[arc.from].box.centre - layout.nodes[arc.to].box.centre));
    }
  }
  CHECK(*std::max_element(lengths.begin(), lengths.end()) < 2.5 * *std::min_element(lengths.begin(), lengths.end()));
  CHECK(layout.size().x < 3 * layout.size().y);
}

TEST_CASE("a long line or cycle winds in rows") {
  const Diagram diagram = model_diagram(model_of(line_task(140) + GENERATE("", "q139 -f-> q0")));
  const Layout layout = arrange(diagram);
  CHECK_THAT(first_collision(diagram, layout), Equals(""));
  CHECK(layout.size().x < 2.5 * layout.size().y);
}

TEST_CASE("parts stand side by side, each inside its frame") {
  std::string text = zone_task;
  for (int part = 0; part < 12; ++part) {
    text += "part P" + std::to_string(part) + "\n" + line_task(2 + part).substr(17);
  }
  const Diagram diagram = model_diagram(model_of(text));
  const Layout layout = arrange(diagram);
  REQUIRE(layout.frames.size() == 14);
  for (std::size_t frame = 0; frame < layout.frames.size(); ++frame) {
    for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
      REQUIRE(layout.frames[frame].overlaps(layout.nodes[node].box) == (diagram.nodes[node].frame == frame));
    }
  }
}

TEST_CASE("the whole search tree of Example 12 can be read on a laptop") {
  const Task task = example("ex12");
  const std::vector<SearchNode> tree = solve(task, {Method::search, {}, false, {}, 0, {}}).tree;
  const Diagram diagram = search_diagram(task, tree, 0);
  REQUIRE(diagram.nodes.size() == 92);
  const Point room{900, 400};
  const Layout layout = arrange(diagram, {.aspect = room.x / room.y});
  CHECK_THAT(first_collision(diagram, layout), Equals(""));
  CHECK(scale_to_fit(layout.size(), room) * node_font >= 10);

  const Diagram folded = search_diagram(task, tree, 0, folds_beside_path(tree, 0));
  CHECK(folded.nodes.size() == 6);
  CHECK_THAT(folded.caption, StartsWith("Showing 6 of 92"));
}

TEST_CASE("the violating graph keeps its places while it shrinks") {
  const Task task = read_task(random_task(GENERATE(3U, 8U, 21U), {.states = 30, .events = 20, .agents = 6}));
  const std::vector<Clash> pairs = diagnose(task).pairs;
  const Solution solution = solve(task, {Method::greedy, {}, false, {}, 0, {}});
  const Layout first = arrange(violating_diagram(task, {pairs, task.team.links}));
  std::size_t before = pairs.size();
  for (std::size_t count = 1; count <= solution.steps.size(); ++count) {
    const Diagram diagram = violating_diagram(task, {pairs, links_after(task, solution.steps, count)});
    const auto shown = static_cast<std::size_t>(
        std::count_if(diagram.arcs.begin(), diagram.arcs.end(), [](auto& arc) { return arc.look.opacity > 0; }));
    CHECK(shown == before - solution.steps[count - 1].pairs.size());
    CHECK(length_of(arrange(diagram).nodes.back().box.centre - first.nodes.back().box.centre) == 0);
    before = shown;
  }
  CHECK(before == 0);
}

TEST_CASE("a removed edge stays as a ghost, in the colour of the link that removed it") {
  const Task task = example("ex12");
  const std::vector<Clash> pairs = diagnose(task).pairs;
  Links added = links_named(task, "e4:1").list();
  added.push_back(links_named(task, "e2:1").list().front());
  const Diagram diagram = violating_diagram(task, {pairs, task.team.links, added});
  REQUIRE(diagram.arcs.size() == 6);
  CHECK(link_look(task.team, 0).agent != link_look(task.team, 1).agent);
  for (const Diagram::Arc& arc : diagram.arcs) {
    const bool is_of_e4 = diagram.nodes[arc.from].label == "e4" || diagram.nodes[arc.to].label == "e4";
    CHECK(arc.look.agent == link_look(task.team, is_of_e4 ? 0 : 1).agent);
    CHECK(arc.look.dashed);
    CHECK(arc.look.opacity > 0);
  }
}

TEST_CASE("a graph too large for its room opens at a readable scale on what is lit or sought") {
  Diagram diagram = task_diagram(read_task(line_task(150) + "q1 -f-> side\n"));
  const Layout layout = arrange(diagram);
  const Point room{500, 300};
  const auto shows = [&](const std::string& state, const ViewOptions& options) {
    const Viewpoint view = readable_view(diagram, layout, room, options);
    REQUIRE(view.scale * node_font >= 10);
    const auto node =
        std::find_if(diagram.nodes.begin(), diagram.nodes.end(), [&](auto& item) { return item.label == state; });
    return Box{view.centre, room * (0.5 / view.scale)}.overlaps(
        {layout.nodes[node - diagram.nodes.begin()].box.centre, {}});
  };
  CHECK(shows("q0", {}));
  CHECK_FALSE(shows("q90", {}));
  const std::vector<Spot> spots = light_matches(diagram, "q14", Tone::success);
  REQUIRE(spots.size() == 1);
  CHECK(shows("q14", {}));
  CHECK(light_matches(diagram, "Q14", Tone::success).size() == 11);
  CHECK(shows("q90", {.spot = light_matches(diagram, "q90", Tone::success).front()}));
}

} // namespace laconic::testing
