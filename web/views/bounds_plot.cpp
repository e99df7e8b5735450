#include "bounds_plot.hpp"

namespace laconic::web {

void draw_bounds_plot(Ui& ui, const Rect& rect, const std::vector<BoundSample>& samples, double end,
                      const std::string& end_label) {
  if (samples.empty()) {
    return;
  }
  const BoundSample last = samples.back();
  const Cost top = std::max({last.best, last.bound, unit_cost});
  // The gap is what matters, so a large one is not dwarfed by the climb from zero.
  const Cost span = top <= 12 * unit_cost ? top : std::min(top, std::max(4 * (top - last.bound), top / 5));
  Rect area = rect;
  Rect legend = area.cut_top(22);
  const Rect axis = area.cut_bottom(18);
  Rect scale = area.cut_left(line_width(ui, cost_text(top), {11}) + 10);
  area = area.inset(2, 6);
  const auto height_of = [&](Cost cost) {
    return area.bottom() -
           area.h * std::clamp(static_cast<float>(cost - top + span) / static_cast<float>(span) / 1.2F, 0.0F, 1.0F);
  };
  for (const Cost level : {top - span, top}) {
    ui.canvas.box({area.x, height_of(level), area.w, 1}, ui.colours.border);
    write_line(ui, {scale.x, height_of(level) - 8, scale.w - 4, 16}, cost_text(level), {11}, ui.colours.muted, 1);
  }
  write_line(ui, axis, end_label, {11}, ui.colours.muted, 1);
  const std::string best_text = last.best < 0 ? "no solution yet" : "best " + cost_text(last.best);
  for (const bool is_best : {true, false}) {
    const Colour colour = is_best ? ui.colours.success : ui.colours.accent;
    std::vector<Vec> points;
    for (const BoundSample& sample : samples) {
      const Vec point{area.x + area.w * static_cast<float>(std::min(1.0, sample.seconds / std::max(end, 1e-6))),
                      height_of(is_best ? sample.best : sample.bound)};
      if ((!is_best || sample.best >= 0) && (points.empty() || points.back().y != point.y)) {
        points.push_back({point.x, points.empty() ? point.y : points.back().y});
        points.push_back(point);
      }
    }
    if (!points.empty()) {
      points.push_back({area.right(), points.back().y});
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
