#pragma once

#include "screen.hpp"

namespace laconic::web {

/// One method, a step at a time, with the violating graph shrinking beside the task.
class StepView {
public:
  void draw(Screen& screen, Board& board);

private:
  /// The steps on show: the method's own, or those to the node of its tree that the user chose.
  struct Walk {
    const Solution& solution;
    std::vector<Step> own;
    const std::vector<Step>& steps() const { return own.empty() ? solution.steps : own; }
  };

  void draw_transport(Screen& screen, Row& row, std::uint32_t count);
  void draw_story(Screen& screen, Flow& flow, const Walk& walk, const LinkSet& links);
  void draw_choices(Screen& screen, Flow& flow, const Walk& walk);
  void draw_violating_graph(Screen& screen, Board& board, Cell cell, const Step* step, const LinkSet& links) const;
  static void draw_tree(Screen& screen, const Rect& rect, const Walk& walk);

  bool playing_ = false;
  bool shows_all_choices_ = false;
  std::uint32_t shown_step_ = 0;
  double shown_since_ = -100;
};

} // namespace laconic::web
