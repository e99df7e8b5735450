#include "core/drawing/figures.hpp"
#include "sheets.hpp"

namespace laconic::web {
namespace {

/// Saves what is on screen, in the layout that it has there.
void draw_figure_exports(Screen& screen, Flow& flow, const GraphView& view) {
  Host& host = screen.work.host;
  const auto name = [&screen](std::string_view ending) { return screen.file_name(screen.figure.file_name, ending); };
  Row row(screen.ui, flow, 10);
  const auto save = [&](const std::string& format) {
    return row.button({.label = format, .enabled = view.layout() != nullptr, .name = "Save as " + format});
  };
  row.text("Save as");
  if (save("SVG")) {
    host.download(name("svg"), write_svg(view.diagram(), *view.layout()));
  }
  if (save("PNG")) {
    host.download_png(name("png"), write_svg(view.diagram(), *view.layout()));
  }
  if (save("TikZ")) {
    host.download(name("tex"), write_tikz(view.diagram(), *view.layout()));
  }
}

void move_by_keys(Ui& ui, GraphView& view) {
  if (ui.take_key("+")) {
    view.zoom_by(GraphView::zoom_step);
  } else if (ui.take_key("-")) {
    view.zoom_by(1 / GraphView::zoom_step);
  } else if (const auto arrow = ui.take_arrow()) {
    view.pan_by({arrow->x * 60, arrow->y * 60});
  }
}

} // namespace

void draw_figure_sheet(Screen& screen, Flow& flow, float bottom) {
  const Figure& figure = screen.figure;
  GraphPanel& panel = screen.panel_of("figure");
  draw_figure_exports(screen, flow, panel.view);
  move_by_keys(screen.ui, panel.view);
  std::optional<Diagram> elsewhere;
  if (figure.is_part_of_task && !panel.query().empty() && screen.work.task() != nullptr) {
    screen.follow_search(panel);
    elsewhere = screen.task_picture({});
  }
  const Diagram& diagram = elsewhere ? *elsewhere : figure.diagram;
  const auto layout = [&](Point room) {
    return figure.layout && !elsewhere ? figure.layout : screen.work.layouts.fitting(diagram, room);
  };
  panel.draw(screen.ui, flow.take(std::max(200.0F, bottom - flow.y)),
             {figure.title, diagram, {.takes_fingers = true, .view = {.most_scale = 2.8}}, layout, true});
}

} // namespace laconic::web
