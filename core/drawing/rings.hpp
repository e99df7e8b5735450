#pragma once

#include "layout.hpp"

/// Layers draw a cycle as a line with a long arc back, and a long line as a strip too thin to read. These two shapes
/// of automaton are common, so they get layouts of their own.
namespace laconic {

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
