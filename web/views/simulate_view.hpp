#pragma once

#include "screen.hpp"

namespace laconic::web {

/// The team, run one event at a time beside the task.
class SimulateView {
public:
  void draw(Screen& screen, Board& board);

private:
  void follow_task(Screen& screen);
  void advance_replay(Screen& screen, const Simulator& simulator);
  void draw_controls(Screen& screen, Flow& flow);
  void draw_offers(Screen& screen, Flow& flow, const Simulator& simulator, const std::vector<LocalTask>& locals,
                   const Configuration& now);
  void draw_messages(Screen& screen, Flow& flow) const;
  /// Where everyone is after `count` moves.
  Configuration after(std::size_t count, const Screen& screen) const;
  EventId last_event() const { return made_ > 0 ? moves_[made_ - 1].event : no_event; }
  Diagram task_with_token(const Screen& screen) const;
  void draw_locals(Screen& screen, Board& board, Cell cell, const std::vector<LocalTask>& locals) const;

  /// What the team runs with: the task's links, or those of a replayed witness.
  LinkSet links_;
  LinkSet task_links_;
  Mode mode_;
  std::optional<Witness> witness_;
  bool needs_moves_ = false;
  std::vector<Move> moves_;
  /// How many of the moves have been made; the rest can be made again.
  std::size_t made_ = 0;
  std::optional<double> next_move_at_;
  std::size_t first_agent_ = 0;
};

} // namespace laconic::web
