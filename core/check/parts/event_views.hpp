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

private:
  struct View {
    ExactView exact;
    Group group;
  };

  /// Null if it is too large.
  const View* through(const std::vector<EventId>& seen);

  Groups& groups_;
  std::map<std::vector<EventId>, std::optional<View>> views_;
};

} // namespace laconic
