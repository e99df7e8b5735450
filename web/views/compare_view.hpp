#pragma once

#include "screen.hpp"

namespace laconic::web {

/// Two methods side by side: their counts, who tells whom what, and why each link is there.
class CompareView {
public:
  void draw(Screen& screen, Board& board);

private:
  void draw_side(Screen& screen, Flow& flow, std::size_t side, const Answer<Solution>& answer, const Solution* other);
  void draw_other_optima(Row& row, std::size_t side, const Solution& solution);

  /// Which of its cheapest sets each side shows.
  std::array<std::size_t, 2> shown_set_{};
  bool shows_locals_ = false;
};

} // namespace laconic::web
