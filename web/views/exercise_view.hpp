#pragma once

#include "exercise_frame.hpp"
#include "grid.hpp"
#include "violating_panel.hpp"

namespace laconic::web {

/// The task is locked and solutions are hidden. The student chooses links, or in "break" the team's moves.
class ExerciseView {
public:
  void draw(Screen& screen, Board& board, Grid& grid);

  /// For another task. What the host page was last told is not forgotten.
  void start_afresh();

private:
  void draw_links(Screen& screen, Board& board, Grid& grid);
  void draw_graph(Screen& screen, const Rect& rect);
  void follow_links(const LinkSet& links);

  ExerciseFrame frame_;
  ViolatingPanel graph_;
  /// The student's answers so far, for Undo, and the links of the last in the order of choosing.
  std::vector<LinkSet> answers_;
  Links order_;
  bool shows_task_ = false;
};

/// "Break the team". `shows_task` is whether the student has asked to see the task.
void draw_breaking(Screen& screen, Board& board, ExerciseFrame& frame, bool& shows_task);

} // namespace laconic::web
