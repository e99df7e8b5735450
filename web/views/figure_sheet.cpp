#include "core/drawing/figures.hpp"
#include "sheets.hpp"

namespace laconic::web {

void draw_figure_sheet(Screen& screen, Flow& flow, float bottom) {
  constexpr double zoom_step = 1.3;
  Ui& ui = screen.ui;
  Host& host = screen.work.host;
  const Figure& figure = screen.figure;
  GraphView& view = screen.view_of("figure");
  {
    const Layout& layout = view.layout() != nullptr ? *view.layout() : *figure.layout;
    const std::string part = plain(figure.title).substr(0, plain(figure.title).find_first_of(":;"));
    Row row(ui, flow, 10);
    if (row.button({"Zoom in", Button::Style::icon, Icon::plus}) || ui.take_key("+")) {
      view.zoom_by(zoom_step);
    }
    if (row.button({"Zoom out", Button::Style::icon, Icon::minus}) || ui.take_key("-")) {
      view.zoom_by(1 / zoom_step);
    }
    if (row.button({"Fit to the panel", Button::Style::icon, Icon::fit})) {
      view.fit();
    }
    if (row.button({.label = "SVG", .name = "Save as SVG"})) {
      host.download(screen.file_name(part, "svg"), write_svg(figure.diagram, layout));
    }
    if (row.button({.label = "PNG", .name = "Save as PNG"})) {
      host.download_png(screen.file_name(part, "png"), write_svg(figure.diagram, layout));
    }
    if (row.button({.label = "TikZ", .name = "Save as TikZ"})) {
      host.download(screen.file_name(part, "tex"), write_tikz(figure.diagram, layout));
    }
  }
  for (const auto& [key, step] :
       {std::pair("ArrowLeft", Vec{-1, 0}), {"ArrowRight", {1, 0}}, {"ArrowUp", {0, -1}}, {"ArrowDown", {0, 1}}}) {
    if (ui.take_key(key)) {
      view.pan_by({step.x * 60, step.y * 60});
    }
  }
  const Rect rect = flow.take(std::max(200.0F, bottom - flow.y));
  ui.panel(rect);
  view.show(ui, rect.inset(4, 4), figure.diagram, figure.layout,
            {.description = plain(figure.title), .takes_fingers = true, .largest_fit = 2.6});
}

} // namespace laconic::web
