#include "layout_methods.hpp"
#include "routing.hpp"

#include <numbers>

namespace laconic {
namespace {

constexpr std::size_t longest_straight_line = 12;
constexpr std::size_t longest_ring = 24;
constexpr std::size_t longest_lead_in = 2;

/// The largest node and the largest label between two nodes.
struct Largest {
  Point node;
  Point label;
  /// The height that loops add to a row.
  double loop = 0;
};

Largest largest_in(const Diagram& diagram) {
  Largest largest;
  for (const Diagram::Node& node : diagram.nodes) {
    largest.node = max_of(largest.node, node_radii(node) * 2);
  }
  for (const Diagram::Arc& arc : diagram.arcs) {
    const Point size = label_size(arc);
    largest.label = max_of(largest.label, size);
    largest.loop = std::max(largest.loop, arc.from == arc.to ? loop_height + size.y : 0);
  }
  return largest;
}

/// Routes the arcs with the nodes ever further apart, until nothing touches. Unless `strictly`, arcs may cross labels.
Routed spread_until_clear(const Diagram& diagram, std::vector<Point> centres, bool strictly = false) {
  constexpr int most_tries = 7;
  for (int tries = 1;; ++tries) {
    Routed routed = route_arcs(diagram, centres);
    routed.is_clear = routed.is_clear && !(strictly && routed.crosses_labels);
    if (routed.is_clear || tries == most_tries) {
      return routed;
    }
    for (Point& centre : centres) {
      centre = centre * 1.14;
    }
  }
}

/// Evenly spaced points, clockwise from the left, on an ellipse just large enough for the nodes and the arrows
/// between them.
std::vector<Point> ellipse_points(std::size_t count, const Largest& largest, double aspect) {
  constexpr int steps = 360;
  // The ellipse is laid out in units of one node with its arrow, so wide nodes get more room across than down.
  const Point pitch{largest.node.x + std::max(44.0, 0.6 * largest.label.x),
                    largest.node.y + 22 + 0.6 * largest.label.y};
  const double stretch = std::clamp(aspect * pitch.y / pitch.x, 0.5, 2.2);
  std::vector<Point> outline;
  std::vector<double> length;
  for (int step = 0; step <= steps; ++step) {
    const double angle = 2 * std::numbers::pi * step / steps;
    outline.push_back({-stretch * std::cos(angle), -std::sin(angle)});
    length.push_back(step == 0 ? 0 : length.back() + length_of(outline[step] - outline[step - 1]));
  }
  std::vector<Point> points;
  for (std::size_t index = 0; index < count; ++index) {
    const double wanted = length.back() * static_cast<double>(index) / static_cast<double>(count);
    const auto step = std::upper_bound(length.begin(), length.end(), wanted) - length.begin() - 1;
    points.push_back(outline[step] + (outline[step + 1] - outline[step]) *
                                         ((wanted - length[step]) / (length[step + 1] - length[step])));
  }
  double nearest = HUGE_VAL;
  for (std::size_t index = 0; index < count; ++index) {
    nearest = std::min(nearest, length_of(points[(index + 1) % count] - points[index]));
  }
  for (Point& point : points) {
    point = Point{point.x * pitch.x, point.y * pitch.y} * (1.1 / std::max(nearest, 0.01));
  }
  return points;
}

std::vector<Point> ring_centres(const Course& course, std::size_t start, const Largest& largest, double aspect) {
  const std::vector<Point> ring = ellipse_points(course.nodes.size() - start, largest, aspect);
  std::vector<Point> centres(course.nodes.size());
  for (std::size_t place = 0; place < course.nodes.size(); ++place) {
    const double before = static_cast<double>(start) - static_cast<double>(place);
    centres[course.nodes[place]] =
        place < start ? ring.front() - Point{before * (largest.node.x + largest.label.x + 26), 0} : ring[place - start];
  }
  return centres;
}

/// Rows that run to and fro. A cycle has an even number of them, and its last node stands to their left, so that the
/// arc back to the start passes them all.
std::vector<Point> winding_centres(const Course& course, const Largest& largest, double aspect) {
  const Point pitch{largest.node.x + largest.label.x + 26, largest.node.y + largest.label.y + largest.loop + 14};
  const bool closed = course.cycle_start.has_value();
  const std::size_t count = course.nodes.size() - (closed ? 2 : 0);
  auto rows = static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(count) * pitch.x / pitch.y / aspect)));
  rows = std::clamp<std::size_t>(rows, 2, count / 3);
  rows -= closed ? rows % 2 : 0;
  const std::size_t columns = (count + rows - 1) / rows;
  std::vector<Point> centres(course.nodes.size());
  std::size_t place = closed ? 1 : 0;
  for (std::size_t row = 0; row < rows; ++row) {
    // The rows of a cycle all reach both sides; those of a line keep to a grid, and the last may be short.
    const std::size_t length = closed ? count / rows + (row < count % rows ? 1 : 0) : std::min(columns, count - place);
    for (std::size_t column = 0; column < length; ++column) {
      const double along = static_cast<double>(column) / static_cast<double>((closed ? length : columns) - 1);
      centres[course.nodes[place++]] = {(row % 2 == 0 ? along : 1 - along) * static_cast<double>(columns - 1) * pitch.x,
                                        static_cast<double>(row) * pitch.y};
    }
  }
  if (closed) {
    centres[course.nodes.front()] = {-pitch.x, 0};
    centres[course.nodes.back()] = {-pitch.x, static_cast<double>(rows - 1) * pitch.y};
  }
  return centres;
}

/// The course along `path`, which visits every node, if the other arcs are few enough.
std::optional<Course> course_along(const Diagram& diagram, const std::vector<std::uint32_t>& path) {
  std::vector<std::size_t> place(path.size());
  for (std::size_t index = 0; index < path.size(); ++index) {
    place[path[index]] = index;
  }
  Course course{path};
  std::size_t jumps = 0;
  for (const Diagram::Arc& arc : diagram.arcs) {
    if (place[arc.from] > place[arc.to] + 1 || place[arc.to] > place[arc.from] + 1) {
      ++jumps;
      if (arc.from == path.back()) {
        course.cycle_start = std::min(place[arc.to], course.cycle_start.value_or(path.size()));
      }
    }
  }
  if (!course.cycle_start) {
    return jumps == 0 && path.size() > longest_straight_line ? std::optional(course) : std::nullopt;
  }
  const bool reads_well = path.size() > longest_ring
                              ? jumps == 1 && course.cycle_start == 0
                              : *course.cycle_start <= longest_lead_in && jumps <= 1 + path.size() / 3;
  return reads_well ? std::optional(course) : std::nullopt;
}

} // namespace

std::optional<Course> find_course(const Diagram& diagram) {
  const auto initial =
      std::find_if(diagram.nodes.begin(), diagram.nodes.end(), [](auto& node) { return node.initial; });
  if (diagram.nodes.size() < 3 || diagram.arcs.size() > 3 * diagram.nodes.size()) {
    return std::nullopt;
  }
  std::vector<std::vector<std::uint32_t>> successors(diagram.nodes.size());
  for (const Diagram::Arc& arc : diagram.arcs) {
    successors[arc.from].push_back(arc.to);
  }
  // A backtracking search for a path through every node. It gives up early: the shapes wanted have few choices.
  std::vector path{static_cast<std::uint32_t>(initial == diagram.nodes.end() ? 0 : initial - diagram.nodes.begin())};
  std::vector<std::size_t> tried(diagram.nodes.size());
  std::vector<bool> on_path(diagram.nodes.size());
  for (std::size_t work = 0; !path.empty() && work < 20 * diagram.nodes.size(); ++work) {
    const std::uint32_t node = path.back();
    on_path[node] = true;
    if (path.size() == diagram.nodes.size() && tried[node] == 0) {
      if (auto course = course_along(diagram, path)) {
        return course;
      }
    }
    if (tried[node] == successors[node].size()) {
      tried[node] = 0;
      on_path[node] = false;
      path.pop_back();
    } else if (const std::uint32_t next = successors[node][tried[node]++]; !on_path[next]) {
      path.push_back(next);
    }
  }
  return std::nullopt;
}

std::optional<Layout> course_layout(const Diagram& diagram, const Course& course, double aspect) {
  const Largest largest = largest_in(diagram);
  Routed routed = spread_until_clear(diagram,
                                     course.cycle_start && course.nodes.size() <= longest_ring
                                         ? ring_centres(course, *course.cycle_start, largest, aspect)
                                         : winding_centres(course, largest, aspect),
                                     true);
  return routed.is_clear ? std::optional(std::move(routed.layout)) : std::nullopt;
}

Layout circle_layout(const Diagram& diagram, double aspect) {
  const Largest largest = largest_in(diagram);
  if (diagram.nodes.size() <= 2) {
    std::vector<Point> centres{{0, 0}, {largest.node.x + std::max(110.0, largest.label.x + 36), 0}};
    centres.resize(diagram.nodes.size());
    return spread_until_clear(diagram, centres).layout;
  }
  return spread_until_clear(diagram, ellipse_points(diagram.nodes.size(), largest, aspect)).layout;
}

} // namespace laconic
