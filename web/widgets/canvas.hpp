#pragma once

#include "core/drawing/palette.hpp"
#include "frame.hpp"

#include <span>

namespace laconic::web {

inline constexpr Colour no_colour{0, 0};

struct Font {
  float size = 14;
  bool bold = false;
};

enum class Icon : std::uint8_t {
  none,
  first,
  back,
  play,
  pause,
  next,
  last,
  undo,
  redo,
  check,
  cross,
  plus,
  minus,
  fit,
  enlarge,
  theme,
  sidebar,
  search,
  target,
  alert
};

/// Shapes and text on ImGui's draw list, in CSS pixels. Text never passes through ImGui, so no name is ever a
/// format string or an id.
class Canvas {
public:
  explicit Canvas(TextSource& text) : text_(text) {}

  void begin(Vec size, float pixel_ratio);
  static void end();

  const Rect& clip() const { return clips_.back(); }
  void push_clip(const Rect& rect);
  void pop_clip();

  void box(const Rect& rect, Colour fill, float radius = 0, Colour border = no_colour, float thickness = 1) const;
  void ellipse(Vec centre, Vec radii, Colour fill, Colour border = no_colour, float thickness = 1) const;
  void line(std::span<const Vec> points, Colour colour, float thickness, float dash = 0) const;
  void line(std::initializer_list<Vec> points, Colour colour, float thickness) const {
    line({points.begin(), points.size()}, colour, thickness);
  }
  /// Convex.
  void polygon(std::vector<Vec> points, Colour fill) const;
  void bordered_polygon(std::vector<Vec> points, Colour fill, Colour border, float thickness, float dash = 0) const;
  void icon(Icon icon, Vec centre, Colour colour, float size = 16) const;
  /// A shape for each agent, so that colour is never the only sign.
  void agent_mark(AgentId agent, Vec centre, Colour colour, float radius = 5) const;

  float width(const std::string& text, Font font) const {
    return text_.width(text, font.bold, font.size * ratio_) / ratio_;
  }
  /// `at` is the left end, at the middle of the line. Returns the width.
  float text(Vec at, const std::string& text, Font font, Colour colour) const;
  /// Cut short with "…" if it is wider than `room`.
  std::string fitted(std::string text, Font font, float room) const;

private:
  TextSource& text_;
  float ratio_ = 1;
  std::vector<Rect> clips_;
};

} // namespace laconic::web
