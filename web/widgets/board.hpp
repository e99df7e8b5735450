#pragma once

#include "ui.hpp"

namespace laconic::web {

/// A part of a board, in fractions of its width and height.
struct Cell {
  float left = 0;
  float top = 0;
  float right = 1;
  float bottom = 1;
};

/// What a board leaves between its cells.
inline constexpr float cell_gap = 10;

/// The room that a view has. Wide, its cells tile what is left of the screen; narrow, they stack in the order asked
/// for.
class Board {
public:
  /// `bottom` is where the screen ends when the column is not scrolled.
  Board(Ui& ui, Flow& column, float bottom) : flow(column), ui_(ui), bottom_(bottom) {}

  /// For what goes above the cells, and for views that are one long column.
  Flow& flow;

  bool is_stacked() const { return flow.w < 620; }
  /// The size that the cells share.
  Vec size() const { return {flow.w, area_ ? area_->h : free_height()}; }
  Rect cell(Cell place, float stacked_height);
  /// A panel of text and controls, which scrolls if it must.
  void list(const std::string& name, Cell place, const std::function<void(Flow&)>& body);

  /// A column for controls below the cells that end at the fraction `split`; `rest` is the board below those.
  Flow strip(float split) const;
  Board rest(const Flow& strip);

private:
  float free_height() const { return std::max(least_height_, bottom_ - flow.y); }

  Ui& ui_;
  float bottom_;
  float least_height_ = 280;
  std::optional<Rect> area_;
};

} // namespace laconic::web
