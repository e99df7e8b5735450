#include "canvas_painter.hpp"

#include <numbers>

namespace laconic::web {

bool CanvasPainter::shows(const Box& box) const {
  const Vec corner = at(box.least());
  return !Rect{corner.x, corner.y, size(2 * box.reach.x) + 1, size(2 * box.reach.y) + 1}.within(canvas_.clip()).empty();
}

void CanvasPainter::shape(const Outline& outline, Colour fill, const Stroke& stroke) {
  const int steps = std::clamp(static_cast<int>(size(outline.corner) / 2), 2, 16);
  const Point inner = outline.box.grown(-outline.corner).reach;
  std::vector<Vec> points;
  int quarter = 0;
  for (const Point side : {Point{1, 1}, Point{-1, 1}, Point{-1, -1}, Point{1, -1}}) {
    const Point centre = outline.box.centre + Point{side.x * inner.x, side.y * inner.y};
    // Where a side has no length, one corner ends on the point at which the next begins.
    const int last = size(quarter % 2 == 0 ? inner.x : inner.y) < 0.05F ? steps - 1 : steps;
    for (int step = 0; step <= last; ++step) {
      const double angle = std::numbers::pi / 2 * (quarter + static_cast<double>(step) / steps);
      points.push_back(at(centre + Point{std::cos(angle), std::sin(angle)} * outline.corner));
    }
    ++quarter;
  }
  canvas_.bordered_polygon(std::move(points), fill, stroke.colour, size(stroke.width), dash(stroke));
}

void CanvasPainter::curve(std::span<const Point> bezier, const Stroke& stroke) {
  std::vector<Vec> points;
  for (const Point point : points_along(bezier, 5 / scale_)) {
    points.push_back(at(point));
  }
  canvas_.line(points, stroke.colour, size(stroke.width), dash(stroke));
}

void CanvasPainter::triangle(const std::array<Point, 3>& corners, Colour fill) {
  canvas_.polygon({at(corners[0]), at(corners[1]), at(corners[2])}, fill);
}

void CanvasPainter::text(Point centre, const std::vector<std::vector<TextSpan>>& lines, double font) {
  // Sizes go in half steps, so that zooming does not draw every label anew in every frame.
  const float points = std::floor(size(font) * 2) / 2;
  centre.y -= font * line_pitch * (static_cast<double>(lines.size()) - 1) / 2;
  for (std::size_t index = 0; index < lines.size() && points >= 3; ++index) {
    text_line(at(centre + Point{0, font * line_pitch * static_cast<double>(index)}), lines[index], points);
  }
}

void CanvasPainter::text_line(Vec centre, const std::vector<TextSpan>& spans, float points) const {
  const auto font_of = [points](const TextSpan& span, float factor = 1) {
    return Font{points * static_cast<float>(span.size) * factor, span.bold};
  };
  const auto width = [&](const TextSpan& span) {
    return canvas_.width(span.text.stem, font_of(span)) + canvas_.width(span.text.subscript, font_of(span, 0.75F)) +
           canvas_.width(span.text.rest, font_of(span));
  };
  Vec pen = centre;
  for (const TextSpan& span : spans) {
    pen.x -= width(span) / 2;
  }
  for (const TextSpan& span : spans) {
    if (span.band.alpha > 0) {
      canvas_.box({pen.x - 2, pen.y - points * 0.6F, width(span) + 4, points * 1.25F}, span.band, 3);
    }
    pen.x += canvas_.text(pen, span.text.stem, font_of(span), span.colour);
    pen.x += canvas_.text({pen.x, pen.y + points * 0.24F}, span.text.subscript, font_of(span, 0.75F), span.colour);
    pen.x += canvas_.text(pen, span.text.rest, font_of(span), span.colour);
  }
}

} // namespace laconic::web
