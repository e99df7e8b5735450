#include "layout_methods.hpp"
#include "routing.hpp"

#include <cassert>
#include <utility>

namespace laconic {
namespace {

using Distances = std::vector<std::vector<double>>;

Distances path_lengths(const Diagram& diagram) {
  std::vector<std::vector<std::uint32_t>> neighbours(diagram.nodes.size());
  for (const Diagram::Arc& arc : diagram.arcs) {
    neighbours[arc.from].push_back(arc.to);
    neighbours[arc.to].push_back(arc.from);
  }
  Distances distances;
  for (const std::uint32_t start : IdRange<std::uint32_t>(diagram.nodes.size())) {
    std::vector<double>& distance = distances.emplace_back(diagram.nodes.size(), -1);
    distance[start] = 0;
    std::vector queue{start};
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (const std::uint32_t other : neighbours[queue[next]]) {
        if (distance[other] < 0) {
          distance[other] = distance[queue[next]] + 1;
          queue.push_back(other);
        }
      }
    }
    assert(queue.size() == diagram.nodes.size() && "the graph is connected");
  }
  return distances;
}

/// A first guess, along the graph's longest stretch and across it. The small offsets part nodes that look alike.
std::vector<Point> first_guess(const Distances& distances) {
  const auto farthest = [](const std::vector<double>& distance) {
    return static_cast<std::size_t>(std::max_element(distance.begin(), distance.end()) - distance.begin());
  };
  const std::vector<double>& from_left = distances[farthest(distances[0])];
  const std::vector<double>& from_right = distances[farthest(from_left)];
  std::vector<double> from_ends;
  for (std::size_t node = 0; node < distances.size(); ++node) {
    from_ends.push_back(std::min(from_left[node], from_right[node]));
  }
  const std::vector<double>& from_top = distances[farthest(from_ends)];
  std::vector<Point> points;
  for (std::size_t node = 0; node < distances.size(); ++node) {
    const double angle = 2.4 * static_cast<double>(node);
    points.push_back(Point{(from_left[node] - from_right[node]) / 2, from_top[node] / 2} +
                     Point{std::cos(angle), std::sin(angle)} * 0.3);
  }
  return points;
}

void reduce_stress(std::vector<Point>& points, const Distances& distances) {
  const int rounds = points.size() > 80 ? 50 : 150;
  for (int round = 0; round < rounds && points.size() > 1; ++round) {
    for (std::size_t node = 0; node < points.size(); ++node) {
      Point sum;
      double total = 0;
      for (std::size_t other = 0; other < points.size(); ++other) {
        if (const double wanted = distances[node][other]; other != node) {
          sum = sum + (points[other] + unit(points[node] - points[other]) * wanted) * (1 / (wanted * wanted));
          total += 1 / (wanted * wanted);
        }
      }
      points[node] = sum * (1 / total);
    }
  }
}

/// Pushes overlapping boxes apart, each pair along the axis on which it overlaps least.
void part_overlaps(std::vector<Box>& boxes) {
  constexpr int rounds_between_growth = 25;
  bool moved = true;
  for (int round = 1; std::exchange(moved, false); ++round) {
    for (std::size_t one = 0; one < boxes.size(); ++one) {
      for (std::size_t other = 0; other < one; ++other) {
        if (boxes[one].overlaps(boxes[other])) {
          const Point offset = boxes[one].centre - boxes[other].centre;
          const Point depth = boxes[one].reach + boxes[other].reach - Point{std::abs(offset.x), std::abs(offset.y)};
          const Point push = depth.x < depth.y ? Point{std::copysign(depth.x / 2 + 0.5, offset.x), 0}
                                               : Point{0, std::copysign(depth.y / 2 + 0.5, offset.y)};
          boxes[one].centre = boxes[one].centre + push;
          boxes[other].centre = boxes[other].centre - push;
          moved = true;
        }
      }
    }
    for (Box& box : boxes) {
      box.centre = box.centre * (round % rounds_between_growth == 0 ? 1.08 : 1);
    }
  }
}

} // namespace

Layout network_layout(const Diagram& diagram, double aspect) {
  const Distances distances = path_lengths(diagram);
  std::vector<Point> points = first_guess(distances);
  reduce_stress(points, distances);
  Point mean_reach;
  for (const Diagram::Node& node : diagram.nodes) {
    mean_reach = mean_reach + node_radii(node) * (1 / static_cast<double>(points.size()));
  }
  // The edges are what matters, so they are long wherever there is room.
  const Point pitch = mean_reach * 2 + (points.size() <= 8 ? Point{70, 62} : Point{36, 38});
  const Point reach = box_around(points).reach + Point{0.5, 0.5};
  // A graph that is long and thin lies along the longer side of its room, and is then stretched a little to fill it.
  const bool turned = (reach.x > reach.y) != (aspect * pitch.y > pitch.x);
  const double own_aspect = (turned ? reach.y / reach.x : reach.x / reach.y) * pitch.x / pitch.y;
  const double stretch = std::sqrt(std::clamp(aspect / own_aspect, 0.5, 2.0));
  std::vector<Box> boxes;
  for (std::size_t node = 0; node < points.size(); ++node) {
    const Point at = turned ? Point{points[node].y, points[node].x} : points[node];
    boxes.push_back(
        Box{{at.x * pitch.x * stretch, at.y * pitch.y / stretch}, node_radii(diagram.nodes[node])}.grown(8));
  }
  part_overlaps(boxes);
  for (std::size_t node = 0; node < points.size(); ++node) {
    points[node] = boxes[node].centre;
  }
  if (diagram.arcs.size() <= 5 * diagram.nodes.size() / 2) {
    return route_arcs(diagram, points).layout;
  }
  // In a dense graph nearly every arc would bend around some node, and straight ones are easier to follow.
  Layout layout{.nodes = outlines_at(diagram, points), .routes = {}};
  for (const Diagram::Arc& arc : diagram.arcs) {
    const Point along = points[arc.to] - points[arc.from];
    layout.routes.push_back(
        {straight_curve(layout.nodes[arc.from].towards(along), layout.nodes[arc.to].towards(along * -1)),
         {points[arc.from] + along * 0.5, label_size(arc) * 0.5}});
  }
  measure(diagram, layout);
  return layout;
}

} // namespace laconic
