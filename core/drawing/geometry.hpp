#pragma once

#include "../task/model.hpp"

#include <algorithm>
#include <cmath>

namespace laconic {

inline Point operator+(Point left, Point right) { return {left.x + right.x, left.y + right.y}; }
inline Point operator-(Point left, Point right) { return {left.x - right.x, left.y - right.y}; }
inline Point operator*(Point point, double factor) { return {point.x * factor, point.y * factor}; }
inline Point min_of(Point left, Point right) { return {std::min(left.x, right.x), std::min(left.y, right.y)}; }
inline Point max_of(Point left, Point right) { return {std::max(left.x, right.x), std::max(left.y, right.y)}; }
inline double length_of(Point point) { return std::sqrt(point.x * point.x + point.y * point.y); }
inline Point unit(Point point) { return length_of(point) < 1e-9 ? Point{1, 0} : point * (1 / length_of(point)); }

/// An upright rectangle. `reach` is half its width and half its height.
struct Box {
  Point centre;
  Point reach;

  static Box between(Point least, Point most) { return {(least + most) * 0.5, (most - least) * 0.5}; }
  Point least() const { return centre - reach; }
  Point most() const { return centre + reach; }
  Box grown(double margin) const { return {centre, reach + Point{margin, margin}}; }
  bool overlaps(const Box& other) const {
    return std::abs(centre.x - other.centre.x) < reach.x + other.reach.x &&
           std::abs(centre.y - other.centre.y) < reach.y + other.reach.y;
  }
  /// The smallest box that holds both.
  Box joined(const Box& other) const { return between(min_of(least(), other.least()), max_of(most(), other.most())); }
};

/// Makes `box` hold `more` too.
inline void extend(std::optional<Box>& box, const Box& more) { box = box ? box->joined(more) : more; }

/// The outline of a node: a box with round corners, of which a circle is the extreme case.
struct Outline {
  Box box;
  double corner = 0;

  /// Negative inside.
  double distance_to(Point point) const;
  /// The point of the outline that is nearest to `point`, which lies outside.
  Point nearest_to(Point point) const;
  /// Where the ray from the centre crosses the outline.
  Point towards(Point direction) const;
};

/// A curve is a cubic Bézier spline of 3n + 1 points. `fraction` runs from 0 to 1 over its n pieces.
Point point_on_curve(std::span<const Point> curve, double fraction);
/// Points along the curve, both ends included, roughly `spacing` apart.
std::vector<Point> points_along(std::span<const Point> curve, double spacing);
Box box_around(std::span<const Point> points);
std::vector<Point> straight_curve(Point from, Point to);

} // namespace laconic
