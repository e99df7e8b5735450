#pragma once

#include "lettering.hpp"

namespace laconic {

/// The geometry of a diagram, in pixels: one entry for each of its nodes, arcs and frames.
struct Layout {
  struct Route {
    /// From the outline of one node to the outline of the other.
    std::vector<Point> curve;
    Box label = {};
    /// Holds the curve and the label. Set by `measure`.
    Box extent = {};
  };
  std::vector<Outline> nodes;
  std::vector<Route> routes;
  /// Set by `measure`, as `bounds` is.
  std::vector<Box> frames = {};
  Box bounds = {};

  Point size() const { return bounds.reach * 2; }
  std::vector<Point> centres() const;
  /// Moves the nodes and routes; `measure` must follow.
  void move_by(Point offset);
};

enum class Direction : std::uint8_t { rightwards, downwards };

struct LayoutOptions {
  Direction direction = Direction::rightwards;
  /// The width of the room over its height. Arrangements that are free to take any shape come close to it.
  double aspect = 1.6;
};

/// The length of the arrow that points at an initial node.
inline constexpr double initial_arrow = 20;

std::vector<Outline> outlines_at(const Diagram& diagram, const std::vector<Point>& centres);

/// Works out the extents of the routes, the frames and the whole.
void measure(const Diagram& diagram, Layout& layout);

/// The largest scale at which the layout fits the room, with a margin.
double scale_to_fit(Point size, Point room);

} // namespace laconic
