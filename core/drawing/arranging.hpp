#pragma once

#include "layout.hpp"

namespace laconic {

/// Lays a diagram out by its `arrangement`, without Graphviz. Frames, and the unconnected pieces of a network, are laid
/// out one by one and then packed in rows.
Layout arrange(const Diagram& diagram, LayoutOptions options = {});

/// The same, for print: left to right, or top to bottom if that is much larger on a page.
Layout arrange_for_page(const Diagram& diagram);

/// Whether `arrange` would draw the whole diagram in layers. Graphviz does that better, where it is at hand.
bool is_drawn_in_layers(const Diagram& diagram);

} // namespace laconic
