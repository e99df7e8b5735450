#pragma once

#include "layout.hpp"

namespace laconic {

struct Routed {
  Layout layout;
  /// False when an arc or a label touches a node, or two labels touch.
  bool is_clear = true;
  /// Some arc runs through the label of another.
  bool crosses_labels = false;
};

/// Keeps the nodes where they are, and bends each arc as little as clears the other nodes and labels.
Routed route_arcs(const Diagram& diagram, const std::vector<Point>& centres);

/// A loop that leaves `node` in the direction `out`, with a label of the given size beyond it.
Layout::Route loop_route(const Outline& node, Point out, Point label_size);
/// How far such a loop reaches beyond the node, without its label.
inline constexpr double loop_height = 28;

} // namespace laconic
