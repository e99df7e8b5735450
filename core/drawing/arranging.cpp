#include "arranging.hpp"

#include "../automata/disjoint_sets.hpp"
#include "figures.hpp"
#include "layout_methods.hpp"
#include "routing.hpp"

namespace laconic {
namespace {

bool has_positions(const Diagram& diagram) {
  return std::any_of(diagram.nodes.begin(), diagram.nodes.end(), [](auto& node) { return node.position.has_value(); });
}

/// Nodes with a position keep it; each of the others goes beside a neighbour that has been placed.
std::vector<Point> completed_positions(const Diagram& diagram) {
  std::vector<Outline> outlines = outlines_at(diagram, std::vector<Point>(diagram.nodes.size()));
  std::vector<Point> centres(diagram.nodes.size());
  std::vector<bool> placed(centres.size());
  std::vector<std::uint32_t> order;
  const auto place = [&](std::uint32_t node, Point point) {
    const auto is_in_the_way = [&](std::uint32_t other) {
      return Box{centres[other], outlines[other].box.reach}.overlaps({point, outlines[node].box.reach + Point{20, 30}});
    };
    while (!diagram.nodes[node].position && std::any_of(order.begin(), order.end(), is_in_the_way)) {
      point.y += 76;
    }
    centres[node] = point;
    placed[node] = true;
    order.push_back(node);
  };
  for (const std::uint32_t node : IdRange<std::uint32_t>(centres.size())) {
    if (const auto& position = diagram.nodes[node].position) {
      place(node, *position);
    }
  }
  for (std::size_t index = 0; order.size() < centres.size(); ++index) {
    if (index == order.size()) {
      place(static_cast<std::uint32_t>(std::find(placed.begin(), placed.end(), false) - placed.begin()), {});
    }
    for (const Diagram::Arc& arc : diagram.arcs) {
      if (arc.from == order[index] && !placed[arc.to]) {
        const double needed = label_size(arc).x + outlines[arc.from].box.reach.x + outlines[arc.to].box.reach.x + 30;
        place(arc.to, centres[arc.from] + Point{std::max(110.0, needed), 0});
      }
    }
  }
  return centres;
}

Layout chart_layout(const Diagram& diagram) {
  Layout layout{.nodes = outlines_at(diagram, completed_positions(diagram)), .routes = {}};
  for (const Diagram::Arc& arc : diagram.arcs) {
    const Outline& from = layout.nodes[arc.from];
    const Outline& to = layout.nodes[arc.to];
    const Point start = from.towards(to.box.centre - from.box.centre);
    const Point end = to.towards(from.box.centre - to.box.centre);
    const Point reach = label_size(arc) * 0.5;
    layout.routes.push_back({straight_curve(start, end), {(start + end) * 0.5 - Point{0, reach.y + 2}, reach}});
  }
  measure(diagram, layout);
  return layout;
}

Layout piece_layout(const Diagram& diagram, LayoutOptions options) {
  switch (diagram.arrangement) {
  case Arrangement::circle:
    return circle_layout(diagram, options.aspect);
  case Arrangement::network:
    return network_layout(diagram, options.aspect);
  case Arrangement::tree:
    return tree_layout(diagram, options.aspect);
  case Arrangement::chart:
    return chart_layout(diagram);
  case Arrangement::automaton:
    break;
  }
  if (has_positions(diagram)) {
    return route_arcs(diagram, completed_positions(diagram)).layout;
  }
  const std::optional<Course> course = find_course(diagram);
  std::optional<Layout> layout = course ? course_layout(diagram, *course, options.aspect) : std::nullopt;
  return layout ? std::move(*layout) : layered_layout(diagram, options.direction);
}

/// A frame, or some connected nodes outside all frames, as a diagram of its own.
struct Piece {
  Diagram diagram;
  /// The indices of its nodes and arcs in the whole.
  std::vector<std::uint32_t> nodes;
  std::vector<std::size_t> arcs;
  Layout layout;
};

std::vector<Piece> pieces_of(const Diagram& diagram) {
  // The members are the nodes, and one more for each frame.
  DisjointSets<std::size_t> sets(diagram.nodes.size() + diagram.frames.size());
  for (const Diagram::Arc& arc : diagram.arcs) {
    sets.join(arc.from, arc.to);
  }
  for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
    if (diagram.nodes[node].frame != no_index) {
      sets.join(node, diagram.nodes.size() + diagram.nodes[node].frame);
    }
  }
  const std::vector<std::size_t> piece_of = std::move(sets).numbered();
  std::vector<Piece> pieces;
  std::vector<std::uint32_t> local(diagram.nodes.size());
  for (const std::uint32_t node : IdRange<std::uint32_t>(diagram.nodes.size())) {
    Diagram::Node own = diagram.nodes[node];
    if (piece_of[node] == pieces.size()) {
      pieces.emplace_back().diagram.arrangement = diagram.arrangement;
      if (own.frame != no_index) {
        pieces.back().diagram.frames = {diagram.frames[own.frame]};
      }
    }
    Piece& piece = pieces[piece_of[node]];
    own.frame = own.frame == no_index ? no_index : 0;
    local[node] = piece.diagram.add(std::move(own));
    piece.nodes.push_back(node);
  }
  for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
    Diagram::Arc arc = diagram.arcs[index];
    Piece& piece = pieces[piece_of[arc.from]];
    arc.from = local[arc.from];
    arc.to = local[arc.to];
    piece.diagram.arcs.push_back(std::move(arc));
    piece.arcs.push_back(index);
  }
  return pieces;
}

/// The top left corner of each box, when they go in order into rows of at most `width`. A box goes under the one
/// before it while the row is tall enough for both.
std::vector<Point> packed_corners(const std::vector<Point>& sizes, double width, Point& whole) {
  constexpr double gap = 6;
  std::vector<Point> corners;
  Point column;
  Point column_size;
  whole = {};
  for (const Point size : sizes) {
    if (column.y + column_size.y + size.y > whole.y || column.x + size.x > width) {
      column.x += column_size.x;
      column = column.x > 0 && column.x + size.x > width ? Point{0, whole.y + gap} : column;
      column_size = {};
    }
    corners.push_back(column + Point{0, column_size.y});
    column_size = {std::max(column_size.x, size.x + gap), column_size.y + size.y + gap};
    whole = max_of(whole, corners.back() + size);
  }
  return corners;
}

/// Tries rows of many widths, and keeps those that are largest in a room of this aspect.
std::vector<Point> best_corners(const std::vector<Point>& sizes, double aspect) {
  double widest = 1;
  double total = 0;
  for (const Point size : sizes) {
    widest = std::max(widest, size.x);
    total += size.x + 8;
  }
  std::vector<Point> best;
  double least_room = HUGE_VAL;
  for (int step = 0; step <= 60; ++step) {
    Point whole;
    std::vector<Point> corners = packed_corners(sizes, widest * std::pow(total / widest, step / 60.0), whole);
    if (const double room = std::max(whole.x, whole.y * aspect); room < least_room) {
      least_room = room;
      best = std::move(corners);
    }
  }
  return best;
}

/// `piece_aspect` is the aspect of each piece, and `aspect` that of the whole.
Layout packed_layout(const Diagram& diagram, double aspect, double piece_aspect) {
  std::vector<Piece> pieces = pieces_of(diagram);
  if (diagram.arrangement == Arrangement::network) {
    std::stable_sort(pieces.begin(), pieces.end(),
                     [](const Piece& left, const Piece& right) { return left.nodes.size() > right.nodes.size(); });
  }
  std::vector<Point> sizes;
  for (Piece& piece : pieces) {
    piece.layout = piece_layout(piece.diagram, {.aspect = piece_aspect});
    sizes.push_back(piece.layout.size());
  }
  const std::vector<Point> corners = best_corners(sizes, aspect);
  Layout layout{.nodes = std::vector<Outline>(diagram.nodes.size()),
                .routes = std::vector<Layout::Route>(diagram.arcs.size())};
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    Piece& piece = pieces[index];
    piece.layout.move_by(corners[index] - piece.layout.bounds.least());
    for (std::size_t node = 0; node < piece.nodes.size(); ++node) {
      layout.nodes[piece.nodes[node]] = piece.layout.nodes[node];
    }
    for (std::size_t arc = 0; arc < piece.arcs.size(); ++arc) {
      layout.routes[piece.arcs[arc]] = std::move(piece.layout.routes[arc]);
    }
  }
  measure(diagram, layout);
  return layout;
}

} // namespace

Layout arrange(const Diagram& diagram, LayoutOptions options) {
  if (diagram.nodes.empty()) {
    return {};
  }
  if (diagram.arrangement != Arrangement::network) {
    return diagram.frames.empty() ? piece_layout(diagram, options) : packed_layout(diagram, options.aspect, 1.6);
  }
  // The pieces of a network can take any shape, so they are tried as rows and as columns too.
  const Point room{500 * options.aspect, 500};
  Layout best = packed_layout(diagram, options.aspect, options.aspect);
  for (const double factor : {0.4, 2.5}) {
    Layout other = packed_layout(diagram, options.aspect, options.aspect * factor);
    if (scale_to_fit(other.size(), room) > scale_to_fit(best.size(), room)) {
      best = std::move(other);
    }
  }
  return best;
}

Layout arrange_for_page(const Diagram& diagram) {
  constexpr double readable = 0.7;
  // A small figure looks best wider than tall; a large one needs the whole page.
  Layout wide = arrange(diagram);
  if (scale_to_fit(wide.size(), printed_page) >= readable) {
    return wide;
  }
  Layout tall = arrange(diagram, {.direction = Direction::downwards, .aspect = printed_page.x / printed_page.y});
  return scale_to_fit(tall.size(), printed_page) > 1.3 * scale_to_fit(wide.size(), printed_page) ? std::move(tall)
                                                                                                 : std::move(wide);
}

bool is_drawn_in_layers(const Diagram& diagram) {
  return diagram.arrangement == Arrangement::automaton && diagram.frames.empty() && !diagram.nodes.empty() &&
         !has_positions(diagram) && !find_course(diagram);
}

} // namespace laconic
