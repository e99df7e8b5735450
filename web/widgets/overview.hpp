#pragma once

#include "core/drawing/layout.hpp"
#include "ui.hpp"

namespace laconic::web {

/// A small map of a whole diagram in the corner of its view, with a window around the part that is on screen.
class Overview {
public:
  Overview(const Rect& view, const Layout& layout);

  /// The point of the diagram that the user is pressing on the map, if any. Call it before the view takes the pointer.
  std::optional<Point> pressed_point(Ui& ui) const;
  void draw(Ui& ui, const Diagram& diagram, const Box& on_screen) const;

private:
  Vec at(Point point) const;
  Rect rect_of(const Box& box, float least) const;

  const Layout& layout_;
  Rect rect_;
  /// A very flat or very tall diagram is stretched, so the two may differ.
  Point scale_;
};

} // namespace laconic::web
