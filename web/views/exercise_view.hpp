#pragma once

#include "grid.hpp"

namespace laconic::web {

/// The task is locked and solutions are hidden: the student toggles links, and gets the failing run and hints.
class ExerciseView {
public:
  void draw(Screen& screen, Board& board, Grid& grid);

  /// For another task. What the host page was last told is not forgotten.
  void start_afresh() { answer_.reset(); }

private:
  void draw_feedback(Screen& screen, Flow& flow);
  void draw_hints(Screen& screen, Flow& flow, const Diagnosis& diagnosis, const Answer<Solution>& optimum);

  std::optional<Links> answer_;
  std::size_t hints_shown_ = 0;
  /// Whether the host page has been told of this answer, and whether it was last told of one that works.
  bool announced_ = false;
  bool said_solved_ = false;
};

} // namespace laconic::web
