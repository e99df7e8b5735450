#include "splitter.hpp"

#include <cmath>

namespace laconic::web {

namespace {

float split_board(Ui& ui, const Board& board, const std::string& name, Between between, float usual, Vec ends) {
  if (board.is_stacked() || usual >= 1) {
    return usual;
  }
  const Vec span{board.size().x + cell_gap, board.size().y + cell_gap};
  const bool columns = between == Between::columns;
  const float length = columns ? span.x : span.y;
  const float margin = std::min(0.4F, (columns ? 200 : 130) / length);
  const PaneSize size{usual, std::min(usual, margin), std::max(usual, 1 - margin), length};
  const std::string key = (columns ? "Width of " : "Height of ") + name;
  const float at = pane_size(ui, key, size);
  const Vec corner{board.flow.x, board.flow.y};
  pane_edge(ui, key, between,
            columns ? Rect{corner.x + span.x * at - cell_gap, corner.y + span.y * ends.x, cell_gap,
                           span.y * (ends.y - ends.x) - cell_gap}
                    : Rect{corner.x + span.x * ends.x, corner.y + span.y * at - cell_gap,
                           span.x * (ends.y - ends.x) - cell_gap, cell_gap},
            size);
  return at;
}

} // namespace

float pane_size(Ui& ui, const std::string& name, const PaneSize& size) {
  return std::clamp(ui.chosen_size(name).value_or(size.usual), std::min(size.least, size.most), size.most);
}

void pane_edge(Ui& ui, const std::string& name, Between between, const Rect& grip, const PaneSize& size) {
  constexpr float key_step = 24;
  const bool columns = between == Between::columns;
  const std::string id = ui.unique_id(name);
  const float before = pane_size(ui, name, size);
  const Touch touch = ui.pointer_area(id, grip, true);
  if (touch.held && ui.is_dragging()) {
    const float moved = columns ? ui.pointer().x - grip.centre().x : ui.pointer().y - grip.centre().y;
    ui.chosen_size(name) = before + std::round(moved) / size.pixels_per_unit;
  }
  if (const auto request = ui.take_value(id)) {
    const float step = (*request == "more" ? key_step : -key_step) / size.pixels_per_unit;
    ui.chosen_size(name) = *request == "usual" ? std::nullopt : std::optional(before + step);
  }
  if (pane_size(ui, name, size) != before) {
    ui.redraw();
  }
  const bool lit = touch.hovered || touch.held;
  const Vec half = columns ? Vec{1.5F, lit ? 30.0F : 14.0F} : Vec{lit ? 30.0F : 14.0F, 1.5F};
  ui.canvas.box({grip.centre().x - half.x, grip.centre().y - half.y, 2 * half.x, 2 * half.y},
                lit ? ui.colours.accent : ui.colours.muted.faded(0.3F), 1.5F);
  const float share = size.most > size.least ? (before - size.least) / (size.most - size.least) : 0;
  ui.mirror({columns ? "column-edge" : "row-edge", id, name, grip, std::to_string(std::lround(100 * share))});
}

float split_columns(Ui& ui, const Board& board, const std::string& name, float usual, float from, float to) {
  return split_board(ui, board, name, Between::columns, usual, {from, to});
}

float split_rows(Ui& ui, const Board& board, const std::string& name, float usual, float from, float to) {
  return split_board(ui, board, name, Between::rows, usual, {from, to});
}

} // namespace laconic::web
