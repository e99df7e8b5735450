#pragma once

#include "agents_panel.hpp"
#include "tree_panel.hpp"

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
  void draw_graphs(Screen& screen, Board& board, const Walk& walk, const LinkSet& links);
  void draw_search(Screen& screen, Board& board, const Walk& walk, const Diagram& task_picture);
  /// None when the violating graph is empty from the start, or not known yet.
  std::optional<Diagram> violating_picture(Screen& screen, const Step* step, const LinkSet& links) const;
  void draw_violating_graph(Screen& screen, const Rect& rect, const Diagram& diagram, const LinkSet& links);

  TreePanel tree_;
  AgentsPanel agents_;
  /// What the user has chosen, if anything; otherwise it depends on the room and the size of the graph.
  std::optional<bool> shows_task_;
  std::optional<bool> sums_by_agent_;

  bool playing_ = false;
  bool shows_all_choices_ = false;
  std::uint32_t shown_step_ = 0;
  double shown_since_ = -100;
};

} // namespace laconic::web
