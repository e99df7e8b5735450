#pragma once

#include "group_views.hpp"

namespace laconic {

/// Enforces one event without the groups that forbid it.
///
/// A rule may name many parts where only a count matters, such as that of the pieces in a line. No group that can be
/// built shows that. But the whole task is often small when it is seen through just the events that can allow or rule
/// out this one. So each gatekeeper gets that view, through those of them that it knows. A view never refuses a real
/// run. If no state that forbids the event can be one where all the views allow it, the event is enforced.
class EventViews {
public:
  /// The groups must outlive it.
  explicit EventViews(Groups& groups) : groups_(groups) {}

  /// The views that some of these agents need for it. None if theirs do not do, or are too large.
  std::optional<std::vector<ViewSource>> enforcing(EventId event, const LinkSet& links, AgentSet gatekeepers);
  /// The work for a view depends a little on what was done before. So a verdict allows more than the solver has had.
  void try_harder();

private:
  struct View {
    ExactView exact;
    Group group;
  };

  std::uint64_t work_for_one() const { return tries_harder_ ? 12'000'000 : 4'000'000; }
  /// Null if it is too large.
  const View* through(const std::vector<EventId>& seen);

  Groups& groups_;
  bool tries_harder_ = false;
  std::map<std::vector<EventId>, std::optional<View>> views_;
};

} // namespace laconic
