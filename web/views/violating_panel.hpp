#pragma once

#include "core/drawing/violating_diagram.hpp"
#include "screen.hpp"

namespace laconic::web {

/// The violating graph at one step. One that is too large to draw is summed by agent, until the user asks for it.
class ViolatingPanel {
public:
  Diagram diagram(const Task& task, const ViolatingScene& scene) const;
  /// `diagram` is what the function above gave.
  void draw(Screen& screen, const Rect& rect, const ViolatingScene& scene, const Diagram& diagram, ViewOptions view);

private:
  std::optional<bool> sums_by_agent_;
};

} // namespace laconic::web
