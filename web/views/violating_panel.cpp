#include "violating_panel.hpp"

#include "core/drawing/agents_diagram.hpp"

namespace laconic::web {

Diagram ViolatingPanel::diagram(const Task& task, const ViolatingScene& scene) const {
  const bool sums = sums_by_agent_.value_or(scene.pairs.size() > most_drawn_pairs && task.team.agents.size() > 2);
  return sums ? violating_table(task, scene) : violating_diagram(task, scene);
}

void ViolatingPanel::draw(Screen& screen, const Rect& rect, const ViolatingScene& scene, const Diagram& diagram,
                          ViewOptions view) {
  constexpr std::size_t few_pairs = 20;
  const std::size_t all = scene.pairs.size();
  const std::size_t left = violating_pairs(screen.task(), scene.start.with(scene.added), scene.pairs).size();
  const bool sums = is_agents_table(diagram);
  GraphOptions options{.view = view, .file_name = "violating graph step " + std::to_string(screen.work.route.step)};
  if (all > few_pairs && screen.task().team.agents.size() > 2) {
    options.tools = {{.label = "By agent", .style = Button::Style::quiet, .pressed = sums}};
  }
  const std::string count = counted(left, "edge") + (left < all ? " left of " + std::to_string(all) : "");
  if (screen.graph(rect, "violating", "Violating graph: " + count, diagram, options).tool) {
    sums_by_agent_ = !sums;
  }
}

} // namespace laconic::web
