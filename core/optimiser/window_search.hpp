#pragma once

#include "../solve/refuter.hpp"
#include "../solve/run.hpp"

#include <random>

namespace laconic {

/// Improves a large solution piece by piece: frees the links of a window of related events, keeps all the others,
/// and solves that small problem exactly. The window grows while it is easy, and shrinks when it is not.
class WindowSearch {
public:
  WindowSearch(const Run& run, const LinkSpace& space, Refuter& refuter);

  /// Tries one window. A result has passed the check, and is cheaper than `best`.
  std::optional<LinkSet> improve(const LinkSet& best);
  std::uint64_t work() const { return work_; }

private:
  std::vector<EventId> next_window();

  const Run& run_;
  const LinkSpace& space_;
  Refuter& refuter_;
  std::vector<std::vector<EventId>> neighbours_;
  /// Events that no window has held since the last sweep began.
  std::vector<EventId> unvisited_;
  std::size_t size_ = 24;
  std::minstd_rand random_;
  std::uint64_t work_ = 0;
};

} // namespace laconic
