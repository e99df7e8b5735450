#pragma once

#include "diagram.hpp"

#include <cmath>

namespace laconic {

inline Point operator+(Point left, Point right) { return {left.x + right.x, left.y + right.y}; }
inline Point operator-(Point left, Point right) { return {left.x - right.x, left.y - right.y}; }
inline Point operator*(Point point, double factor) { return {point.x * factor, point.y * factor}; }
inline double length_of(Point point) { return std::sqrt(point.x * point.x + point.y * point.y); }
inline Point unit(Point point) { return length_of(point) < 1e-9 ? Point{1, 0} : point * (1 / length_of(point)); }

/// The geometry of a diagram, in pixels.
struct Layout {
  struct Route {
    /// A cubic Bézier spline: 3n + 1 points, from the rim of one node to the rim of the other.
    std::vector<Point> curve;
    Point label;
  };
  std::vector<Point> centres;
  std::vector<Route> routes;
  Point least;
  Point most;
};

inline constexpr double node_font = 13;
inline constexpr double label_font = 14;
inline constexpr double label_row = 17;

/// A name as it is set: `e12` has the subscript 12. Long names are cut short.
struct Typeset {
  std::string stem;
  std::string subscript;
  std::string rest;
};
Typeset typeset(std::string_view name, std::size_t most_characters = 32);

/// An estimate that needs no font, so that every machine lays out alike.
double estimated_width(std::string_view name, double font);
Point node_radii(const Diagram::Node& node);

/// The labels of an arc in rows. Past a dozen, the rest are counted.
std::vector<std::vector<Diagram::Label>> label_rows(const Diagram::Arc& arc);
Point label_size(const Diagram::Arc& arc);

Point point_on_curve(std::span<const Point> curve, double fraction);

/// The largest scale at which the layout fits the room, with a margin.
double scale_to_fit(const Layout& layout, Point room);

/// Sets `least` and `most` to hold everything.
void measure(const Diagram& diagram, Layout& layout);

} // namespace laconic
