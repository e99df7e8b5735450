#pragma once

#include "web/app/engine.hpp"
#include "web/widgets/prose.hpp"

namespace laconic::web {

/// The horizontal axis runs from 0 to `end`, and the lines stop at `now`.
struct PlotAxes {
  double end = 1;
  std::string end_label;
  double now = 1;
  /// The vertical axis reaches at least this cost.
  Cost top = 0;
};
PlotAxes axis_of_seconds(double seconds);

/// The best cost and the lower bound as two stepped lines.
void draw_bounds_plot(Ui& ui, const Rect& rect, const std::vector<BoundSample>& samples, const PlotAxes& axes);

} // namespace laconic::web
