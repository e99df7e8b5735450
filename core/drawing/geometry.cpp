#include "geometry.hpp"

namespace laconic {
namespace {

/// The nearest point of the rectangle whose corners are the centres of the outline's round corners.
Point nearest_core_point(const Outline& outline, Point point) {
  const Box core = outline.box.grown(-outline.corner);
  return max_of(core.least(), min_of(point, core.most()));
}

} // namespace

double Outline::distance_to(Point point) const { return length_of(point - nearest_core_point(*this, point)) - corner; }

Point Outline::nearest_to(Point point) const {
  const Point core = nearest_core_point(*this, point);
  return core + unit(point - core) * corner;
}

Point Outline::towards(Point direction) const {
  direction = unit(direction);
  double inside = 0;
  double outside = length_of(box.reach);
  while (outside - inside > 0.05) {
    const double middle = (inside + outside) / 2;
    (distance_to(box.centre + direction * middle) <= 0 ? inside : outside) = middle;
  }
  return box.centre + direction * outside;
}

Point point_on_curve(std::span<const Point> curve, double fraction) {
  const std::size_t pieces = curve.size() / 3;
  const double along = fraction * static_cast<double>(pieces);
  const std::size_t piece = std::min(static_cast<std::size_t>(along), pieces - 1);
  const double t = along - static_cast<double>(piece);
  const double s = 1 - t;
  const auto points = curve.subspan(3 * piece);
  return points[0] * (s * s * s) + points[1] * (3 * s * s * t) + points[2] * (3 * s * t * t) + points[3] * (t * t * t);
}

std::vector<Point> points_along(std::span<const Point> curve, double spacing) {
  constexpr double most_per_piece = 60;
  std::vector<Point> points{curve.front()};
  for (std::size_t start = 0; start + 3 < curve.size(); start += 3) {
    const auto piece = curve.subspan(start, 4);
    const double length =
        length_of(piece[1] - piece[0]) + length_of(piece[2] - piece[1]) + length_of(piece[3] - piece[2]);
    const int count = static_cast<int>(std::clamp(std::ceil(length / spacing), 1.0, most_per_piece));
    for (int step = 1; step <= count; ++step) {
      points.push_back(point_on_curve(piece, static_cast<double>(step) / count));
    }
  }
  return points;
}

Box box_around(std::span<const Point> points) {
  Point least = points.front();
  Point most = least;
  for (const Point point : points) {
    least = min_of(least, point);
    most = max_of(most, point);
  }
  return Box::between(least, most);
}

std::vector<Point> straight_curve(Point from, Point to) {
  return {from, from + (to - from) * (1.0 / 3), from + (to - from) * (2.0 / 3), to};
}

} // namespace laconic
