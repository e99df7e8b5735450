#include "bounds_plot.hpp"

namespace laconic::web {

PlotAxes axis_of_seconds(double seconds) {
  return {.end = seconds, .end_label = std::to_string(static_cast<int>(seconds)) + " s", .now = seconds};
}

void draw_bounds_plot(Ui& ui, const Rect& rect, const std::vector<BoundSample>& samples, const PlotAxes& axes) {
  if (samples.empty()) {
    return;
  }
  const BoundSample last = samples.back();
  const Cost top = std::max({last.best, last.bound, unit_cost, axes.top});
  // With large costs the axis starts above zero, so that the gap between the two lines can be seen.
  const Cost span =
      top <= 12 * unit_cost || axes.top > 0 ? top : std::min(top, std::max(4 * (top - last.bound), top / 5));
  Rect area = rect;
  Rect legend = area.cut_top(22);
  const Rect axis = area.cut_bottom(18);
  Rect scale = area.cut_left(line_width(ui, cost_text(top), {11}) + 10);
  area = area.inset(2, 6);
  const auto height_of = [&](Cost cost) {
    return area.bottom() -
           area.h * std::clamp(static_cast<float>(cost - top + span) / static_cast<float>(span) / 1.05F, 0.0F, 1.0F);
  };
  const auto across = [&](double time) {
    return area.x + area.w * static_cast<float>(std::min(1.0, time / std::max(axes.end, 1e-6)));
  };
  std::vector<Cost> levels{top - span, top};
  const Cost level_step = unit_cost * (1 + span / unit_cost * 22 / std::max<Cost>(22, static_cast<Cost>(area.h)));
  for (Cost level = (top - span) / unit_cost * unit_cost + level_step; level + level_step * 2 / 3 <= top;
       level += level_step) {
    levels.push_back(level);
  }
  for (const Cost level : levels) {
    ui.canvas.box({area.x, height_of(level), area.w, 1}, ui.colours.border);
    write_line(ui, {scale.x, height_of(level) - 8, scale.w - 4, 16}, cost_text(level), {11}, ui.colours.muted, 1);
  }
  write_line(ui, axis, axes.end_label, {11}, ui.colours.muted, 1);
  const std::string best_text = last.best < 0 ? "no solution yet" : "best " + cost_text(last.best);
  for (const bool is_best : {true, false}) {
    const Colour colour = is_best ? ui.colours.success : ui.colours.accent;
    std::vector<Vec> points;
    for (const BoundSample& sample : samples) {
      const Vec point{across(sample.seconds), height_of(is_best ? sample.best : sample.bound)};
      if ((!is_best || sample.best >= 0) && (points.empty() || points.back().y != point.y)) {
        points.push_back({point.x, points.empty() ? point.y : points.back().y});
        points.push_back(point);
      }
    }
    if (!points.empty()) {
      points.push_back({across(axes.now), points.back().y});
      ui.canvas.ellipse(points.back(), {is_best ? 6.0F : 3.5F, is_best ? 6.0F : 3.5F}, colour);
    }
    for (std::size_t index = 1; index < points.size(); ++index) {
      ui.canvas.line(std::span(points).subspan(index - 1, 2), colour, 2, is_best ? 5 : 0);
    }
    const std::string text = is_best ? best_text : "lower bound " + cost_text(last.bound);
    const Rect key = legend.cut_left(22);
    ui.canvas.line(std::array{Vec{key.x, key.centre().y}, Vec{key.right() - 5, key.centre().y}}, colour, 2,
                   is_best ? 5 : 0);
    write_line(ui, legend.cut_left(line_width(ui, text, {12}) + 14), text, {12}, ui.colours.ink);
  }
  ui.mirror({"image", ui.unique_id("bounds"),
             "Plot of both bounds: " + best_text + ", lower bound " + cost_text(last.bound), rect});
}

} // namespace laconic::web
