#pragma once

#include "learner.hpp"

namespace laconic {

struct Feasibility {
  /// Some working set without a forbidden link, if one was found.
  std::optional<Knowledge> links;
  /// It is proven that there is none.
  bool impossible = false;
  /// Then: forbidden links that alone rule out every answer. With any one of them allowed, the rest do not.
  Links blame;
};

/// Settles whether anything works at all. It writes to `result` as it goes, so that a stop keeps what is known.
///
/// Each ban is an assumption of the SAT solver. If there is no answer, the solver names the bans that its proof used,
/// and those are then lifted one at a time to see which are really needed.
void check_feasibility(Learner& learner, Feasibility& result);

} // namespace laconic
