#pragma once

#include "canvas.hpp"
#include "core/drawing/painting.hpp"

namespace laconic::web {

/// Paints a diagram on the canvas, with the diagram's origin at `origin`.
class CanvasPainter : public Painter {
public:
  CanvasPainter(const Canvas& canvas, Vec origin, double scale) : canvas_(canvas), origin_(origin), scale_(scale) {}

  bool shows(const Box& box) const override;
  void shape(const Outline& outline, Colour fill, const Stroke& stroke) override;
  void curve(std::span<const Point> bezier, const Stroke& stroke) override;
  void triangle(const std::array<Point, 3>& corners, Colour fill) override;
  void text(Point centre, const std::vector<std::vector<TextSpan>>& lines, double font) override;

private:
  float size(double length) const { return static_cast<float>(length * scale_); }
  Vec at(Point point) const { return {origin_.x + size(point.x), origin_.y + size(point.y)}; }
  float dash(const Stroke& stroke) const { return stroke.dashed ? std::max(2.5F, size(5)) : 0; }
  void text_line(Vec centre, const std::vector<TextSpan>& spans, float points) const;

  const Canvas& canvas_;
  Vec origin_;
  double scale_;
};

} // namespace laconic::web
