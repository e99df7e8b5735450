#pragma once

#include "layout.hpp"

namespace laconic {

/// A layered drawing, by the method of Sugiyama, Tagawa and Toda (1981): nodes go in layers so that most arcs point
/// forward, each layer is ordered to avoid crossings, and then its items move close to their neighbours.
///
/// An arc has a slot of its own in every layer that it passes, and its label sits in one of those. So no arc runs
/// through a node or a label, whatever the graph. The program has no Graphviz and draws with this; the page uses it
/// where Graphviz would take too long.
Layout layered_layout(const Diagram& diagram, Direction direction);

} // namespace laconic
