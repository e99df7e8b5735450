#include "overview.hpp"

namespace laconic::web {

Overview::Overview(const Rect& view, const Layout& layout) : layout_(layout) {
  constexpr double thinnest = 26;
  const Point size = layout.size() + Point{1, 1};
  const double scale = std::min(std::min(200.0, view.w * 0.36) / size.x, std::min(100.0, view.h * 0.26) / size.y);
  scale_ = {std::max(scale, thinnest / size.x), std::max(scale, thinnest / size.y)};
  const Vec outer{static_cast<float>(size.x * scale_.x) + 8, static_cast<float>(size.y * scale_.y) + 8};
  rect_ = {view.right() - outer.x - 6, view.bottom() - outer.y - 6, outer.x, outer.y};
}

Vec Overview::at(Point point) const {
  const Point offset = point - layout_.bounds.centre;
  return {rect_.centre().x + static_cast<float>(offset.x * scale_.x),
          rect_.centre().y + static_cast<float>(offset.y * scale_.y)};
}

Rect Overview::rect_of(const Box& box, float least) const {
  const Vec centre = at(box.centre);
  const Vec half{std::max(least, static_cast<float>(box.reach.x * scale_.x)),
                 std::max(least, static_cast<float>(box.reach.y * scale_.y))};
  return {centre.x - half.x, centre.y - half.y, 2 * half.x, 2 * half.y};
}

std::optional<Point> Overview::pressed_point(Ui& ui) const {
  if (!ui.pointer_area(ui.unique_id("overview area"), rect_, true).held) {
    return std::nullopt;
  }
  const Vec pointer{std::clamp(ui.pointer().x, rect_.x, rect_.right()),
                    std::clamp(ui.pointer().y, rect_.y, rect_.bottom())};
  return layout_.bounds.centre +
         Point{(pointer.x - rect_.centre().x) / scale_.x, (pointer.y - rect_.centre().y) / scale_.y};
}

void Overview::draw(Ui& ui, const Diagram& diagram, const Box& on_screen) const {
  const Palette& colours = ui.colours;
  ui.canvas.box(rect_, colours.paper.faded(0.94F), 5, colours.line.faded(0.5F));
  for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
    if (const Diagram::Arc& arc = diagram.arcs[index]; arc.look.opacity > 0) {
      const bool lit = arc.look.light != Tone::plain;
      ui.canvas.line({at(layout_.nodes[arc.from].box.centre), at(layout_.nodes[arc.to].box.centre)},
                     lit ? colours.of(arc.look.light) : colours.line.faded(0.25F), 1);
    }
  }
  std::size_t in_view = 0;
  for (const bool lit : {false, true}) {
    for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
      const Look& look = diagram.nodes[index].look;
      if ((look.light != Tone::plain || look.filled) == lit) {
        const Colour colour = colours.of(look.light != Tone::plain ? look.light : look.tone, look.agent);
        ui.canvas.box(rect_of(layout_.nodes[index].box, lit ? 1.6F : 0.7F),
                      colour.faded(look.opacity * (lit ? 1 : 0.35F)));
        in_view += on_screen.overlaps({layout_.nodes[index].box.centre, {}}) ? 1 : 0;
      }
    }
  }
  if (const Rect window = rect_of(on_screen, 2).within(rect_); !window.empty()) {
    ui.canvas.box(window, colours.accent.faded(0.1F), 2, colours.accent);
  }
  ui.mirror({"image", ui.unique_id("overview"),
             "Overview: " + std::to_string(in_view) + " of " + counted(diagram.nodes.size(), "node") + " in view",
             rect_});
}

} // namespace laconic::web
