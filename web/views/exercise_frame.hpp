#pragma once

#include "screen.hpp"

namespace laconic::web {

/// What all kinds of exercise have around their controls: the instruction, feedback, hints, and handing in.
class ExerciseFrame {
public:
  struct Attempt {
    /// Changes with every answer.
    std::string identity;
    const Mark& mark;
    /// The best that is known, if anything is.
    std::optional<Cost> par;
    /// A cost that no answer is below.
    Cost bound = 0;
    bool is_par_awaited = false;
    /// What the answer is made of, such as "2 links", and how many pieces that is.
    std::string amount;
    std::size_t count = 0;
    /// One more sentence for an answer that works.
    std::string remark = {};
    std::vector<std::string> hints = {};
  };

  static void draw_instruction(Screen& screen, Flow& flow, std::optional<Cost> par);
  void draw_feedback(Screen& screen, Flow& flow, const Attempt& attempt);
  /// `own_controls` go first in the row of buttons.
  void draw_controls(Screen& screen, Flow& flow, const Attempt& attempt, const std::function<void(Row&)>& own_controls);
  void start_afresh();

private:
  static void draw_hand_in(Screen& screen, Flow& flow);

  std::optional<std::string> identity_;
  std::size_t hints_shown_ = 0;
  bool is_handing_in_ = false;
  /// Whether the host page has been told of this answer, and whether it was last told of one that works.
  bool announced_ = false;
  bool said_solved_ = false;
};

} // namespace laconic::web
