#pragma once

#include "../task/task.hpp"

namespace laconic {

/// What "decomposable" means. The default is the paper's.
struct Mode {
  /// A listener cannot veto an event: its owners alone must know when it is allowed.
  bool one_way = false;
  /// Local tasks come from the subset construction instead of merging states.
  bool observer = false;
  /// Messages take any time. Only gatekeepers can refuse, and local tasks are observers, whatever the two above say.
  bool delay = false;
  bool operator==(const Mode&) const = default;
};

/// The agents that can hold `event` back.
inline AgentSet gatekeepers(const Task& task, const LinkSet& links, Mode mode, EventId event) {
  return mode.one_way || mode.delay ? task.owners(event) | links.approvers(event) : task.knowers(event, links);
}

} // namespace laconic
