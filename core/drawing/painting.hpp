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
  /// The colour of a highlight behind the text; transparent for none.
  Colour band{0, 0};
  /// Times the font size of the line.
  double size = 1;
};

/// The few shapes that a diagram is made of. The canvas and the SVG export each implement them.
class Painter {
public:
  virtual ~Painter() = default;
  /// False for what lies outside the picture, which is then skipped.
  virtual bool shows(const Box& box) const = 0;
  virtual void shape(const Outline& outline, Colour fill, const Stroke& stroke) = 0;
  virtual void curve(std::span<const Point> bezier, const Stroke& stroke) = 0;
  virtual void triangle(const std::array<Point, 3>& corners, Colour fill) = 0;
  /// Centred lines, `line_pitch` apart.
  virtual void text(Point centre, const std::vector<std::vector<TextSpan>>& lines, double font) = 0;
};

// How each item looks, for `paint` and for the TikZ writer.
struct NodePaint {
  Colour fill;
  Stroke rim;
  Colour halo;
  std::vector<std::vector<TextSpan>> text;
  Colour badge;
};
NodePaint node_paint(const Diagram::Node& node, const Palette& colours);
NodePaint frame_paint(const Diagram::Frame& frame, const Palette& colours);

struct ArcPaint {
  Stroke line;
  Stroke halo;
  std::vector<std::vector<TextSpan>> text;
};
ArcPaint arc_paint(const Diagram::Arc& arc, const Palette& colours);

/// The arc and the route of a node's `stray`.
std::pair<Diagram::Arc, Layout::Route> stray_of(const Diagram& diagram, const Layout& layout, std::uint32_t node);
/// The bounds of the layout and its strays, which may stick out.
Box painted_bounds(const Diagram& diagram, const Layout& layout);

void paint(const Diagram& diagram, const Layout& layout, const Palette& colours, Painter& painter);

/// The middle of a frame's title.
Point title_centre(const Diagram::Frame& frame, const Box& box);

} // namespace laconic
