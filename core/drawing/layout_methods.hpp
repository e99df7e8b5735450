#pragma once

#include "layout.hpp"

/// The methods that `arrange` chooses from.
namespace laconic {

/// A layered drawing, by the method of Sugiyama, Tagawa and Toda (1981): nodes go in layers so that most arcs point
/// forward, each layer is ordered to avoid crossings, and then its items move close to their neighbours.
///
/// An arc has a slot of its own in every layer that it passes, and its label sits in one of those. So no arc runs
/// through a node or a label, whatever the graph. The program has no Graphviz and draws with this; the page uses it
/// where Graphviz would take too long.
Layout layered_layout(const Diagram& diagram, Direction direction);

/// Lays out a connected, undirected graph so that the distance between two nodes follows the length of the shortest
/// path between them, by stress majorisation (Gansner, Koren and North, 2004). Arcs come out short, so the arcs of one
/// node can be seen together at a readable scale. Takes time in the square of the nodes; the result is always the same.
Layout network_layout(const Diagram& diagram, double aspect);

/// A compact tree that grows sideways. As in Reingold and Tilford (1981), each subtree is drawn on its own, siblings
/// are pushed as close as their outlines allow, and a parent stands midway between its children.
///
/// A tree that is too tall to read in a room of this aspect gets branches on both sides of its root, and every second
/// leaf in a run of leaves stands one column further out, so that the rows can overlap.
Layout tree_layout(const Diagram& diagram, double aspect);

// Layers draw a cycle as a line with a long arc back, and a long line as a strip too thin to read. These two shapes
// of automaton are common, so they get layouts of their own.

/// The nodes of an automaton that is one line, or one cycle with a few shortcuts and perhaps a short line into it.
struct Course {
  /// In order, from the initial node.
  std::vector<std::uint32_t> nodes;
  /// Where in `nodes` the cycle begins; none for a line.
  std::optional<std::size_t> cycle_start = {};
};

/// None when the diagram has another shape, or is a line short enough to draw straight.
std::optional<Course> find_course(const Diagram& diagram);

/// A ring; for a line or a very long cycle, rows that run to and fro. None when its arcs cannot be kept clear.
std::optional<Layout> course_layout(const Diagram& diagram, const Course& course, double aspect);

/// All the nodes around an ellipse, in their order.
Layout circle_layout(const Diagram& diagram, double aspect);

} // namespace laconic
