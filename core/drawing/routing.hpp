#pragma once

#include "layout.hpp"

namespace laconic {

/// Keeps the nodes where they are, and bends each arc as little as clears the other nodes and labels.
Layout route_arcs(const Diagram& diagram, std::vector<Point> centres);

/// A layout without Graphviz. Nodes with a position keep it; the others go in columns by distance from the start,
/// or beside a placed neighbour.
Layout simple_layout(const Diagram& diagram);

} // namespace laconic
