#include "routing.hpp"

namespace laconic {
namespace {

struct Box {
  Point centre;
  Point reach;

  bool overlaps(const Box& other) const {
    return std::abs(centre.x - other.centre.x) < reach.x + other.reach.x &&
           std::abs(centre.y - other.centre.y) < reach.y + other.reach.y;
  }
};

Point rim_towards(const Box& node, Point direction) {
  return node.centre +
         direction * (1 / std::max(1e-9, length_of({direction.x / node.reach.x, direction.y / node.reach.y})));
}

class Router {
public:
  Router(const Diagram& diagram, const std::vector<Point>& centres) : diagram_(diagram) {
    for (std::size_t index = 0; index < centres.size(); ++index) {
      obstacles_.push_back({centres[index], node_radii(diagram.nodes[index])});
    }
  }

  Layout::Route route(const Diagram::Arc& arc) {
    const Point reach = label_size(arc) * 0.5;
    const bool two_way = diagram_.arc_index.contains({arc.to, arc.from});
    std::vector<Layout::Route> options;
    if (arc.from == arc.to) {
      for (const Point direction : {Point{0, -1}, Point{0, 1}, Point{1, 0}}) {
        options.push_back(loop(arc, direction, reach));
      }
    } else {
      for (const double bend : {0, 20, -20, 42, -42, 70, -70, 105, -105}) {
        // Labels go outside a fan of arcs: above those that rise, and below those that fall.
        const double outside = obstacles_[arc.to].centre.y > obstacles_[arc.from].centre.y + 20 ? -1 : 1;
        for (const double side : {outside, -outside}) {
          if ((bend > 0 || !two_way) && side * bend >= 0) {
            options.push_back(bow(arc, bend, side, reach));
          }
        }
      }
    }
    std::size_t best = 0;
    std::size_t fewest = SIZE_MAX;
    // The violating graph reads best with straight edges.
    for (std::size_t index = 0; index < options.size() && fewest > 0 && diagram_.directed; ++index) {
      if (const std::size_t count = collisions(arc, options[index], reach); count < fewest) {
        fewest = count;
        best = index;
      }
    }
    obstacles_.push_back({options[best].label, reach});
    return options[best];
  }

private:
  static Point beside(Point point, Point normal, Point reach) {
    return point + normal * (3 + std::abs(normal.x) * reach.x + std::abs(normal.y) * reach.y);
  }

  Layout::Route loop(const Diagram::Arc& arc, Point out, Point reach) const {
    const Box& node = obstacles_[arc.from];
    const Point across{-out.y, out.x};
    const Point start = rim_towards(node, out - across * 0.5);
    const Point end = rim_towards(node, out + across * 0.5);
    const std::vector curve{start, start + out * 34 - across * 16, end + out * 34 + across * 16, end};
    return {curve, beside(point_on_curve(curve, 0.5), out, reach)};
  }

  Layout::Route bow(const Diagram::Arc& arc, double bend, double side, Point reach) const {
    const Box& from = obstacles_[arc.from];
    const Box& to = obstacles_[arc.to];
    const Point along = unit(to.centre - from.centre);
    const Point normal{along.y, -along.x};
    const Point apex = (from.centre + to.centre) * 0.5 + normal * (1.5 * bend);
    const Point start = rim_towards(from, unit(apex - from.centre));
    const Point end = rim_towards(to, unit(apex - to.centre));
    const Point control = bend == 0 ? (start + end) * 0.5 : apex;
    const std::vector curve{start, start + (control - start) * (2.0 / 3), end + (control - end) * (2.0 / 3), end};
    return {curve, beside(point_on_curve(curve, 0.5), normal * side, reach)};
  }

  std::size_t collisions(const Diagram::Arc& arc, const Layout::Route& route, Point reach) const {
    std::vector<Box> samples;
    for (int step = 1; step < 16; ++step) {
      samples.push_back({point_on_curve(route.curve, step / 16.0), {3, 3}});
    }
    std::size_t count = 0;
    for (std::size_t index = 0; index < obstacles_.size(); ++index) {
      const Box& obstacle = obstacles_[index];
      count += obstacle.overlaps({route.label, reach}) ? 2U : 0U;
      if (index != arc.from && index != arc.to &&
          std::any_of(samples.begin(), samples.end(), [&](const Box& sample) { return obstacle.overlaps(sample); })) {
        count += index < diagram_.nodes.size() ? 4U : 1U;
      }
    }
    return count;
  }

  const Diagram& diagram_;
  /// The nodes, then the labels placed so far.
  std::vector<Box> obstacles_;
};

} // namespace

Layout route_arcs(const Diagram& diagram, std::vector<Point> centres) {
  Router router(diagram, centres);
  Layout layout{std::move(centres), {}, {}, {}};
  for (const Diagram::Arc& arc : diagram.arcs) {
    layout.routes.push_back(router.route(arc));
  }
  measure(diagram, layout);
  return layout;
}

Layout simple_layout(const Diagram& diagram) {
  std::vector<Point> centres(diagram.nodes.size());
  std::vector<bool> placed(centres.size());
  std::vector<std::uint32_t> order;
  const auto place = [&](std::uint32_t node, Point point, bool exactly) {
    const auto is_taken = [&] {
      return std::any_of(order.begin(), order.end(), [&](std::uint32_t other) {
        return Box{centres[other], node_radii(diagram.nodes[other])}.overlaps(
            {point, node_radii(diagram.nodes[node]) + Point{20, 30}});
      });
    };
    while (!exactly && is_taken()) {
      point.y += 76;
    }
    centres[node] = point;
    placed[node] = true;
    order.push_back(node);
  };
  double column = 110;
  for (const Diagram::Arc& arc : diagram.arcs) {
    column = std::max(column, label_size(arc).x + node_radii(diagram.nodes[arc.from]).x +
                                  node_radii(diagram.nodes[arc.to]).x + 30);
  }
  for (const std::uint32_t node : IdRange<std::uint32_t>(centres.size())) {
    if (const auto& position = diagram.nodes[node].position) {
      place(node, *position, true);
    }
  }
  for (std::size_t index = 0; index < centres.size(); ++index) {
    if (index == order.size()) {
      place(static_cast<std::uint32_t>(std::find(placed.begin(), placed.end(), false) - placed.begin()), {}, false);
    }
    for (const Diagram::Arc& arc : diagram.arcs) {
      if (arc.from == order[index] && !placed[arc.to]) {
        place(arc.to, centres[arc.from] + Point{column, 0}, false);
      }
    }
  }
  return route_arcs(diagram, std::move(centres));
}

} // namespace laconic
