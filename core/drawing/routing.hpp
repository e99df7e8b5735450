#pragma once

#include "layout.hpp"

namespace laconic {

struct Routed {
  Layout layout;
  /// False when some arc or label had to cross a node or another label.
  bool is_clear = true;
};

/// Keeps the nodes where they are, and bends each arc as little as clears the other nodes and labels.
Routed route_arcs(const Diagram& diagram, const std::vector<Point>& centres);

/// A loop that leaves `node` in the direction `out`, with a label of the given size beyond it.
Layout::Route loop_route(const Outline& node, Point out, Point label_size);
/// How far such a loop reaches beyond the node, without its label.
inline constexpr double loop_height = 28;

} // namespace laconic
