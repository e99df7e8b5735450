#pragma once

#include "layout.hpp"

namespace laconic {

/// A compact tree that grows sideways. As in Reingold and Tilford (1981), each subtree is drawn on its own, siblings
/// are pushed as close as their outlines allow, and a parent stands midway between its children.
///
/// A tree that is too tall to read in a room of this aspect gets branches on both sides of its root, and every second
/// leaf in a run of leaves stands one column further out, so that the rows can overlap.
Layout tree_layout(const Diagram& diagram, double aspect);

} // namespace laconic
