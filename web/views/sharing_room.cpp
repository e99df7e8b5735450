#include "sharing_room.hpp"

#include "web/widgets/splitter.hpp"

namespace laconic::web {
namespace {

/// How badly a graph of this size fits the cell: 1 at its natural size, and rising quickly as it shrinks.
double cramping(const Board& board, Cell cell, Point size) {
  // A graph larger than this is shown in part anyway.
  constexpr Point largest{760, 520};
  constexpr Point panel_trim{10, 60};
  const Point room{board.size().x * (cell.right - cell.left), board.size().y * (cell.bottom - cell.top)};
  const double scale = scale_to_fit({std::min(size.x, largest.x), std::min(size.y, largest.y)}, room - panel_trim);
  return 1 / (scale * scale);
}

std::pair<Cell, Cell> cut_cell(Cell whole, bool in_columns, float at) {
  std::pair cells(whole, whole);
  (in_columns ? cells.first.right : cells.first.bottom) = at;
  (in_columns ? cells.second.left : cells.second.top) = at;
  return cells;
}

} // namespace

std::pair<Cell, Cell> share_room(Ui& ui, const Board& board, const std::string& name, Point first, Point second,
                                 Cell whole) {
  bool in_columns = true;
  float best = 0.5F;
  double least = HUGE_VAL;
  for (const bool columns : {true, false}) {
    // From the middle outwards, so that an even split wins a tie.
    for (const float share : {0.5F, 0.45F, 0.55F, 0.4F, 0.6F, 0.35F, 0.65F, 0.3F, 0.7F}) {
      const float at = columns ? std::lerp(whole.left, whole.right, share) : std::lerp(whole.top, whole.bottom, share);
      const auto [one, other] = cut_cell(whole, columns, at);
      if (const double cost = (cramping(board, one, first) + cramping(board, other, second)) * (columns ? 1 : 1.1);
          cost < least - 1e-3) {
        least = cost;
        best = at;
        in_columns = columns;
      }
    }
  }
  return cut_cell(whole, in_columns,
                  in_columns ? std::clamp(split_columns(ui, board, name, best, whole.top, whole.bottom),
                                          whole.left + 0.1F, whole.right - 0.1F)
                             : std::clamp(split_rows(ui, board, name, best, whole.left, whole.right), whole.top + 0.1F,
                                          whole.bottom - 0.1F));
}

std::vector<Cell> halve_room(const Board& board, Cell whole, Point size) {
  const auto [left, right] = cut_cell(whole, true, std::lerp(whole.left, whole.right, 0.5F));
  const auto [top, bottom] = cut_cell(whole, false, std::lerp(whole.top, whole.bottom, 0.5F));
  return cramping(board, left, size) < cramping(board, top, size) ? std::vector{left, right} : std::vector{top, bottom};
}

} // namespace laconic::web
