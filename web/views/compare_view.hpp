#pragma once

#include "solution_column.hpp"

namespace laconic::web {

/// Solutions side by side: those of two methods, or the optimum under each meaning of a link.
class CompareView {
public:
  void draw(Screen& screen, Board& board);

private:
  /// `solutions` are those that can be saved as a table; none while they are being worked out.
  void draw_toolbar(Screen& screen, Flow& flow, const std::vector<const Solution*>& solutions);
  void draw_methods(Screen& screen, Board& board);
  void draw_meanings(Screen& screen, Board& board);

  std::array<SolutionColumn, 2> methods_;
  std::array<SolutionColumn, 3> meanings_;
  bool shows_locals_ = false;
};

} // namespace laconic::web
