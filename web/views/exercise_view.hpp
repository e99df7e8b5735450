#pragma once

#include "grid.hpp"

namespace laconic::web {

/// The task is locked and solutions are hidden: the student toggles links, and gets the failing run and hints.
class ExerciseView {
public:
  void draw(Screen& screen, Board& board, Grid& grid);

private:
  void draw_feedback(Screen& screen, Flow& flow);

  std::optional<Links> answer_;
  std::size_t hints_shown_ = 0;
  bool announced_ = false;
};

} // namespace laconic::web
