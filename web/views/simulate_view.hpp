#pragma once

#include "run_pictures.hpp"

namespace laconic::web {

/// The team, run one move at a time beside the task, with a sequence chart of its messages.
class SimulateView {
public:
  void draw(Screen& screen, Board& board);

private:
  /// What the functions below share in one frame.
  struct Run {
    const Simulator& simulator;
    const LocalSystems& locals;
    const RunPictures& pictures;
    std::vector<Offer> offers;
  };

  void follow_task(Screen& screen);
  void advance_replay(Screen& screen, const Simulator& simulator);
  /// Makes `move` the next one, at the end of the frame.
  void make(Screen& screen, Move move);

  void draw_controls(Screen& screen, Flow& flow);
  void draw_offers(Screen& screen, Flow& flow, const Run& run);
  void draw_deliveries(Screen& screen, Flow& flow, const Run& run);
  void draw_tally(Screen& screen, Flow& flow, const Run& run) const;
  void draw_chart(Screen& screen, const Rect& rect, const Run& run);
  void draw_one_agent(Screen& screen, Board& board, Cell cell, const Run& run);

  /// What the team runs with: the task's links, or those of a replayed witness.
  LinkSet links_;
  LinkSet task_links_;
  Mode mode_;
  std::optional<Witness> witness_;
  bool needs_moves_ = false;
  /// How many moves the witness takes to go wrong.
  std::size_t witness_length_ = 0;
  std::vector<Move> moves_;
  /// How many of the moves have been made; the rest can be made again.
  std::size_t made_ = 0;
  std::optional<double> next_move_at_;
  /// Where only one local task is shown: how many agents on from the one that moved last.
  std::size_t agent_offset_ = 0;
  float controls_height_ = 0;
};

} // namespace laconic::web
