#pragma once

#include "findings_panel.hpp"

namespace laconic::web {

/// The task, the local tasks or the team, and the findings, each lit on the graphs and one click from its remedy.
class CheckView {
public:
  void draw(Screen& screen, Board& board);

private:
  void draw_switches(Screen& screen, Flow& strip, bool is_wide);
  void draw_team_side(Screen& screen, Board& board, const Highlight& highlight);

  FindingsPanel findings_;
  bool shows_team_ = false;
  std::size_t first_agent_ = 0;
  /// How many local tasks are on screen together.
  std::size_t per_page_ = 0;
  /// The task states behind the local or team state that was last hovered or tapped.
  std::vector<StateId> pointed_;
};

} // namespace laconic::web
