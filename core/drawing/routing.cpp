#include "routing.hpp"

#include <set>

namespace laconic {
namespace {

/// A label of this reach that stands just clear of `point`, on the side that `normal` points to.
Box label_beside(Point point, Point normal, Point reach) {
  return {point + normal * (3 + std::abs(normal.x) * reach.x + std::abs(normal.y) * reach.y), reach};
}

bool crosses(const std::vector<Point>& samples, const Box& box) {
  return std::any_of(samples.begin(), samples.end(), [&box](Point at) { return box.overlaps({at, {1, 1}}); });
}

/// Routes one arc after another. For each it tries a short list of curves and label places, plainest first, and keeps
/// the first that touches nothing, or else the one that touches least.
class Router {
public:
  Router(const Diagram& diagram, std::vector<Outline> nodes) : diagram_(diagram), nodes_(std::move(nodes)) {
    for (std::size_t index = 0; index < nodes_.size(); ++index) {
      const Box& box = nodes_[index].box;
      middle_ = middle_ + box.centre * (1 / static_cast<double>(nodes_.size()));
      if (diagram.nodes[index].initial) {
        labels_.push_back({box.centre - Point{box.reach.x + initial_arrow / 2 + 2, 0}, {initial_arrow / 2 - 2, 3}});
      }
    }
    for (const Diagram::Arc& arc : diagram.arcs) {
      joined_.insert({arc.from, arc.to});
    }
  }

  Routed run() {
    std::vector<Layout::Route> routes;
    std::size_t worst = 0;
    for (const Diagram::Arc& arc : diagram_.arcs) {
      least_penalty_ = SIZE_MAX;
      arc.from == arc.to ? try_loops(arc) : try_bows(arc);
      worst = std::max(worst, least_penalty_);
      if (!arc.labels.empty()) {
        labels_.push_back(best_.label);
      }
      curves_.emplace_back(box_around(best_.curve).grown(1), points_along(best_.curve, sample_spacing));
      routes.push_back(best_);
    }
    Layout layout{.nodes = std::move(nodes_), .routes = std::move(routes)};
    measure(diagram_, layout);
    return {.layout = std::move(layout), .is_clear = worst < label_on_node, .crosses_labels = worst != 0};
  }

private:
  static constexpr double sample_spacing = 9;
  static constexpr std::size_t curve_on_label = 1;
  static constexpr std::size_t label_on_node = 4;
  static constexpr std::size_t curve_on_node = 12;

  void try_loops(const Diagram::Arc& arc) {
    const Point offset = nodes_[arc.from].box.centre - middle_;
    const Point away{0, offset.y > 20 ? 1.0 : -1.0};
    const Point aside{offset.x < -20 && !diagram_.nodes[arc.from].initial ? -1.0 : 1.0, 0};
    for (const Point out : {away, aside, away * -1, aside * -1}) {
      const Layout::Route route = loop_route(nodes_[arc.from], out, label_size(arc));
      consider(route.curve, route.label, curve_penalty(arc, route.curve) + label_penalty(route.label));
    }
  }

  void try_bows(const Diagram::Arc& arc) {
    const Point from = nodes_[arc.from].box.centre;
    const Point to = nodes_[arc.to].box.centre;
    const Point left{unit(to - from).y, -unit(to - from).x};
    const Point offset = (from + to) * 0.5 - middle_;
    // Labels and bends go to the side away from the middle of the figure, where there is most room.
    const double outside = left.x * offset.x + left.y * offset.y < -1 ? -1 : 1;
    const Point reach = label_size(arc) * 0.5;
    const bool two_way = joined_.contains({arc.to, arc.from});
    std::vector<double>& used = bends_[{arc.from, arc.to}];
    double best_bend = 0;
    for (const double size : {0, 18, 40, 68, 104, 150, 220}) {
      for (const double side : {outside, -outside}) {
        // Of two opposite arcs, each bends to its own left. Parallel arcs take different bends.
        const double bend = size * side;
        if (least_penalty_ == 0 || (two_way && bend <= 0) || std::find(used.begin(), used.end(), bend) != used.end()) {
          continue;
        }
        const std::vector<Point> curve = bow(arc, left * bend);
        const std::size_t penalty = curve_penalty(arc, curve);
        for (const double along : {0.5, 0.33, 0.67}) {
          const Box label = label_beside(point_on_curve(curve, along), left * side, reach);
          if (penalty < least_penalty_ && consider(curve, label, penalty + label_penalty(label))) {
            best_bend = bend;
          }
        }
      }
    }
    // A few are remembered, so that some bend is always left to try.
    used.resize(std::min<std::size_t>(used.size(), 3));
    used.push_back(best_bend);
  }

  /// An arc whose middle is about `bulge` away from the straight line.
  std::vector<Point> bow(const Diagram::Arc& arc, Point bulge) const {
    const Outline& from = nodes_[arc.from];
    const Outline& to = nodes_[arc.to];
    const Point apex = (from.box.centre + to.box.centre) * 0.5 + bulge * 1.5;
    const Point start = from.towards(apex - from.box.centre);
    const Point end = to.towards(apex - to.box.centre);
    const Point control = length_of(bulge) == 0 ? (start + end) * 0.5 : apex;
    return {start, start + (control - start) * (2.0 / 3), end + (control - end) * (2.0 / 3), end};
  }

  bool consider(const std::vector<Point>& curve, const Box& label, std::size_t penalty) {
    if (penalty >= least_penalty_) {
      return false;
    }
    least_penalty_ = penalty;
    best_ = {curve, label};
    return true;
  }

  std::size_t curve_penalty(const Diagram::Arc& arc, const std::vector<Point>& curve) const {
    const std::vector<Point> samples = points_along(curve, sample_spacing);
    const Box extent = box_around(samples).grown(5);
    std::size_t penalty = 0;
    for (std::size_t index = 0; index < nodes_.size(); ++index) {
      const Outline& node = nodes_[index];
      if (index != arc.from && index != arc.to && extent.overlaps(node.box) &&
          std::any_of(samples.begin(), samples.end(), [&node](Point at) { return node.distance_to(at) < 4; })) {
        penalty += curve_on_node;
      }
    }
    for (const Box& label : labels_) {
      penalty += extent.overlaps(label) && crosses(samples, label) ? curve_on_label : 0;
    }
    return penalty;
  }

  std::size_t label_penalty(const Box& label) const {
    if (label.reach.x == 0) {
      return 0;
    }
    std::size_t penalty = 0;
    for (const Outline& node : nodes_) {
      penalty += node.box.grown(-1).overlaps(label) ? label_on_node : 0;
    }
    for (const Box& other : labels_) {
      penalty += other.overlaps(label) ? label_on_node : 0;
    }
    for (const auto& [extent, samples] : curves_) {
      penalty += extent.overlaps(label) && crosses(samples, label) ? curve_on_label : 0;
    }
    return penalty;
  }

  const Diagram& diagram_;
  std::vector<Outline> nodes_;
  Point middle_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> joined_;
  // What has been placed so far.
  std::vector<Box> labels_;
  std::vector<std::pair<Box, std::vector<Point>>> curves_;
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<double>> bends_;

  // The best route yet for the arc in hand.
  Layout::Route best_;
  std::size_t least_penalty_ = 0;
};

} // namespace

Layout::Route loop_route(const Outline& node, Point out, Point label_size) {
  const Point across{-out.y, out.x};
  const Point far = node.towards(out) + out * 8;
  const Point start = node.nearest_to(far - across * 12);
  const Point end = node.nearest_to(far + across * 12);
  const std::vector curve{start, start + out * 34 - across * 14, end + out * 34 + across * 14, end};
  return {curve, label_beside(point_on_curve(curve, 0.5), out, label_size * 0.5)};
}

Routed route_arcs(const Diagram& diagram, const std::vector<Point>& centres) {
  return Router(diagram, outlines_at(diagram, centres)).run();
}

} // namespace laconic
