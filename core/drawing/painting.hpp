#pragma once

#include "layout.hpp"
#include "palette.hpp"

namespace laconic {

struct Stroke {
  Colour colour;
  double width = 1;
  bool dashed = false;
};

struct TextSpan {
  Typeset text;
  Colour colour;
  bool bold = false;
  /// A marker-pen band behind it, unless transparent.
  Colour band{0, 0};
};

/// The few shapes that a diagram is made of. The canvas and the SVG export each implement them.
class Painter {
public:
  virtual ~Painter() = default;
  virtual void ellipse(Point centre, Point radii, Colour fill, const Stroke& stroke) = 0;
  virtual void curve(std::span<const Point> bezier, const Stroke& stroke) = 0;
  virtual void triangle(const std::array<Point, 3>& corners, Colour fill) = 0;
  virtual void text(Point centre, const std::vector<TextSpan>& spans, double font) = 0;
};

void paint(const Diagram& diagram, const Layout& layout, const Palette& colours, Painter& painter);

} // namespace laconic
