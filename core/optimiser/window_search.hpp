#pragma once

#include "learner.hpp"

#include <random>

namespace laconic {

/// Improves a large solution piece by piece: frees the links of a window of related events, keeps all the others,
/// and solves that small problem exactly. The window grows while it is easy, and shrinks when it is not.
/// This is large neighbourhood search (Shaw 1998).
class WindowSearch {
public:
  explicit WindowSearch(Learner& learner) : learner_(learner), space_(learner.space()) {}

  /// Tries one window. A result has passed the check, and is cheaper than `best`.
  std::optional<Knowledge> improve(const Knowledge& best);
  std::uint64_t work() const { return work_; }

private:
  std::vector<EventId> next_window();

  Learner& learner_;
  const LinkSpace& space_;
  /// Events that no window has held since the last sweep began.
  std::vector<EventId> unvisited_;
  std::size_t size_ = 24;
  std::minstd_rand random_;
  std::uint64_t work_ = 0;
};

} // namespace laconic
