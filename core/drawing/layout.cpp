#include "layout.hpp"

#include <cassert>

namespace laconic {

std::vector<Point> Layout::centres() const {
  std::vector<Point> points;
  for (const Outline& node : nodes) {
    points.push_back(node.box.centre);
  }
  return points;
}

void Layout::move_by(Point offset) {
  for (Outline& node : nodes) {
    node.box.centre = node.box.centre + offset;
  }
  for (Route& route : routes) {
    route.label.centre = route.label.centre + offset;
    for (Point& point : route.curve) {
      point = point + offset;
    }
  }
}

std::vector<Outline> outlines_at(const Diagram& diagram, const std::vector<Point>& centres) {
  std::vector<Outline> outlines;
  for (std::size_t index = 0; index < centres.size(); ++index) {
    outlines.push_back(node_outline(diagram.nodes[index], centres[index]));
  }
  return outlines;
}

void measure(const Diagram& diagram, Layout& layout) {
  assert(layout.nodes.size() == diagram.nodes.size() && layout.routes.size() == diagram.arcs.size());
  std::optional<Box> whole;
  std::vector<std::optional<Box>> framed(diagram.frames.size());
  const auto hold = [&](std::uint32_t frame, const Box& box) {
    extend(frame == no_index ? whole : framed[frame], box);
  };
  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    const Diagram::Node& node = diagram.nodes[index];
    const Box& box = layout.nodes[index].box;
    hold(node.frame, box.grown(7));
    if (node.initial) {
      hold(node.frame, {box.centre - Point{box.reach.x + initial_arrow + 2, 0}, {}});
    }
  }
  for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
    Layout::Route& route = layout.routes[index];
    route.extent = box_around(points_along(route.curve, 12)).grown(4).joined(route.label);
    hold(diagram.nodes[diagram.arcs[index].from].frame, route.extent);
  }
  layout.frames.clear();
  for (std::size_t index = 0; index < framed.size(); ++index) {
    const Box inside = framed[index].value_or(Box{}).grown(4);
    const Point title = estimated_size(text_lines(diagram.frames[index]), node_font);
    layout.frames.push_back(
        inside.joined({{inside.centre.x, inside.least().y - title.y / 2}, {title.x * 0.54 + 8, title.y / 2 + 5}}));
    extend(whole, layout.frames.back().grown(2));
  }
  layout.bounds = whole.value_or(Box{});
}

double scale_to_fit(Point size, Point room) {
  return std::max(1e-7, std::min((room.x - 16) / (size.x + 1), (room.y - 8) / (size.y + 1)));
}

} // namespace laconic
