#pragma once

#include "layout.hpp"

namespace laconic {

/// Lays out a connected, undirected graph so that the distance between two nodes follows the length of the shortest
/// path between them, by stress majorisation (Gansner, Koren and North, 2004). Arcs come out short, so the arcs of one
/// node can be seen together at a readable scale. Takes time in the square of the nodes; the result is always the same.
Layout network_layout(const Diagram& diagram, double aspect);

} // namespace laconic
