#include "layout_methods.hpp"

#include <array>
#include <cassert>

namespace laconic {
namespace {

class TreePlacer {
public:
  /// `gap` is added between a node and its children.
  TreePlacer(const Diagram& diagram, bool compact, double gap)
      : diagram_(diagram), compact_(compact), nodes_(outlines_at(diagram, std::vector<Point>(diagram.nodes.size()))),
        children_(nodes_.size()), parent_(nodes_.size()), along_(nodes_.size()), bend_end_(nodes_.size()),
        drop_(nodes_.size()), contours_(nodes_.size()) {
    for (const Diagram::Arc& arc : diagram.arcs) {
      assert(arc.from < arc.to && "a parent precedes its children");
      children_[arc.from].push_back(arc.to);
      parent_[arc.to] = arc.from;
    }
    for (std::size_t node = 0; node < nodes_.size(); ++node) {
      place_children_along(node, gap + (node == 0 ? 24 : (children_[node].size() > 1 ? 16 : 8)));
    }
    for (std::size_t node = nodes_.size(); node-- > 1;) {
      contours_[node] = stack(children_[node]);
      cover_node(node);
    }
  }

  Layout run() {
    const Sides branches = compact_ ? balanced_sides() : Sides{children_[0], {}};
    std::vector<double> side(nodes_.size(), 1);
    for (const std::uint32_t child : branches[1]) {
      side[child] = -1;
    }
    Layout layout{.nodes = nodes_, .routes = {}};
    for (const auto& branch : branches) {
      // The two sides are centred on the root by their outlines, so that neither sticks out above the other.
      const Span whole = span_of(stack(branch));
      for (const std::uint32_t child : branch) {
        drop_[child] -= compact_ ? (whole.top + whole.bottom) / 2 : 0;
      }
    }
    for (std::size_t node = 1; node < nodes_.size(); ++node) {
      side[node] = parent_[node] == 0 ? side[node] : side[parent_[node]];
      layout.nodes[node].box.centre = {side[node] * along_[node],
                                       layout.nodes[parent_[node]].box.centre.y + drop_[node]};
    }
    for (const Diagram::Arc& arc : diagram_.arcs) {
      const Point start = layout.nodes[arc.from].box.centre + Point{side[arc.to] * reach(arc.from).x, 0};
      const Point end = layout.nodes[arc.to].box.centre - Point{side[arc.to] * reach(arc.to).x, 0};
      const Point level{side[arc.to] * bend_end_[arc.to], end.y};
      std::vector<Point> curve{start, {(start.x + level.x) / 2, start.y}, {start.x, end.y}, level};
      if (length_of(end - level) > 1) {
        const std::vector<Point> rest = straight_curve(level, end);
        curve.insert(curve.end(), rest.begin() + 1, rest.end());
      }
      layout.routes.push_back({std::move(curve), {end, {}}});
    }
    measure(diagram_, layout);
    return layout;
  }

private:
  struct Span {
    double top = HUGE_VAL;
    double bottom = -HUGE_VAL;

    double height() const { return bottom - top; }
    Span joined(Span other) const { return {std::min(top, other.top), std::max(bottom, other.bottom)}; }
    Span lowered(double drop) const { return {top + drop, bottom + drop}; }
  };
  /// What a subtree covers in each narrow column, relative to the height of its root.
  using Contour = std::vector<Span>;
  /// The root's children on the right, and on the left.
  using Sides = std::array<std::vector<std::uint32_t>, 2>;
  static constexpr double column_width = 2;
  static constexpr double row_gap = 2;

  void place_children_along(std::size_t node, double gap) {
    const std::vector<std::uint32_t>& children = children_[node];
    const double start = along_[node] + reach(node).x + gap;
    double widest_leaf = 0;
    for (const std::uint32_t child : children) {
      widest_leaf = std::max(widest_leaf, children_[child].empty() ? 2 * reach(child).x : 0);
    }
    bool after_near_leaf = false;
    for (const std::uint32_t child : children) {
      const bool is_leaf = children_[child].empty();
      const bool stands_out = compact_ && is_leaf && after_near_leaf;
      after_near_leaf = is_leaf && !stands_out;
      bend_end_[child] = start;
      along_[child] = start + (stands_out ? widest_leaf + 7 : 0) + reach(child).x;
    }
  }

  /// Tries every way to share out the first few of the root's children; each of the others joins the lower side.
  Sides balanced_sides() {
    const std::vector<std::uint32_t>& children = children_[0];
    const std::size_t tried = std::min<std::size_t>(children.size(), 6);
    const auto height = [this](const std::vector<std::uint32_t>& side) { return span_of(stack(side)).height(); };
    Sides best;
    double lowest = HUGE_VAL;
    // Only even choices are tried, so the first child is always on the right.
    for (std::size_t choice = 0; choice < (std::size_t{1} << tried); choice += 2) {
      Sides sides;
      for (std::size_t index = 0; index < tried; ++index) {
        sides.at((choice >> index) & 1U).push_back(children[index]);
      }
      if (const double own = std::max(height(sides[0]), height(sides[1])); own < lowest) {
        lowest = own;
        best = sides;
      }
    }
    for (std::size_t index = tried; index < children.size(); ++index) {
      best.at(height(best[1]) < height(best[0]) ? 1 : 0).push_back(children[index]);
    }
    return best;
  }

  Point reach(std::size_t node) const { return nodes_[node].box.reach; }

  static Span span_of(const Contour& contour) {
    Span whole{0, 0};
    for (const Span span : contour) {
      whole = whole.joined(span);
    }
    return whole;
  }

  static void cover(Contour& contour, double left, double right, Span span) {
    const auto last = static_cast<std::size_t>(right / column_width);
    contour.resize(std::max(contour.size(), last + 1));
    for (auto column = static_cast<std::size_t>(left / column_width); column <= last; ++column) {
      contour[column] = contour[column].joined(span);
    }
  }

  /// Adds the node, and the arcs to its children, to the contour of its subtree.
  void cover_node(std::size_t node) {
    const double right = along_[node] + reach(node).x;
    cover(contours_[node], along_[node] - reach(node).x, right, {-reach(node).y, reach(node).y});
    cover(contours_[node], bend_end_[node] - 4, right, {-0.5, 0.5});
    for (const std::uint32_t child : children_[node]) {
      cover(contours_[node], right + 5, std::max(right + 5, bend_end_[child]), {drop_[child] - 1, drop_[child] + 1});
    }
  }

  /// Puts the subtrees one under another, centred on height 0. Sets their drops, and returns their joint contour.
  Contour stack(const std::vector<std::uint32_t>& siblings) {
    Contour joint;
    for (const std::uint32_t child : siblings) {
      const Contour& own = contours_[child];
      joint.resize(std::max(joint.size(), own.size()));
      drop_[child] = 0;
      for (std::size_t column = 0; column < own.size(); ++column) {
        drop_[child] = std::max(drop_[child], joint[column].bottom + row_gap - own[column].top);
      }
      for (std::size_t column = 0; column < own.size(); ++column) {
        joint[column] = joint[column].joined(own[column].lowered(drop_[child]));
      }
    }
    const double middle = siblings.empty() ? 0 : drop_[siblings.back()] / 2;
    for (const std::uint32_t child : siblings) {
      drop_[child] -= middle;
    }
    for (Span& span : joint) {
      span = span.lowered(-middle);
    }
    return joint;
  }

  const Diagram& diagram_;
  bool compact_;
  std::vector<Outline> nodes_;
  std::vector<std::vector<std::uint32_t>> children_;
  std::vector<std::uint32_t> parent_;
  /// How far from the root each node is, how far the arc to it ends its bend, and how far below its parent it is.
  std::vector<double> along_;
  std::vector<double> bend_end_;
  std::vector<double> drop_;
  std::vector<Contour> contours_;
};

} // namespace

Layout tree_layout(const Diagram& diagram, double aspect) {
  constexpr double room_height = 480;
  const Point room{room_height * aspect, room_height};
  const auto scale_of = [room](const Layout& layout) { return scale_to_fit(layout.size(), room); };
  Layout layout = TreePlacer(diagram, false, 0).run();
  bool compact = false;
  if (scale_of(layout) < 1) {
    Layout smaller = TreePlacer(diagram, true, 0).run();
    compact = scale_of(smaller) > 1.15 * scale_of(layout);
    if (compact) {
      layout = std::move(smaller);
    }
  }
  // Width that is left over goes into the gaps, where it makes the arcs easier to follow.
  for (const double gap : {26, 16, 8}) {
    if (Layout wider = TreePlacer(diagram, compact, gap).run(); wider.size().x <= 0.88 * aspect * wider.size().y) {
      return wider;
    }
  }
  return layout;
}

} // namespace laconic
