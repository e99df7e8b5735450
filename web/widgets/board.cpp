#include "board.hpp"

#include "controls.hpp"

namespace laconic::web {

Rect Board::cell(Cell place, float stacked_height) {
  if (is_stacked()) {
    return flow.take(stacked_height, cell_gap);
  }
  if (!area_) {
    area_ = flow.take(free_height());
  }
  const Vec span{area_->w + cell_gap, area_->h + cell_gap};
  return {area_->x + span.x * place.left, area_->y + span.y * place.top, span.x * (place.right - place.left) - cell_gap,
          span.y * (place.bottom - place.top) - cell_gap};
}

Flow Board::strip(float split) const {
  return area_ ? Flow{flow.x, area_->y + (area_->h + cell_gap) * split, flow.w} : flow;
}

Board Board::rest(const Flow& strip) {
  flow.y = strip.y;
  Board below(ui_, flow, bottom_);
  below.least_height_ = strip.y > bottom_ - 100 ? 260 : 100;
  return below;
}

void Board::list(const std::string& name, Cell place, const std::function<void(Flow&)>& body) {
  if (is_stacked()) {
    plain_card(ui_, flow, name, body);
    return;
  }
  const Rect rect = cell(place, 0);
  ui_.panel(rect);
  ui_.scroll(name, rect.inset(1, 1), {13, 10}, body);
}

} // namespace laconic::web
