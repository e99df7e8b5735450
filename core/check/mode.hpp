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
  /// The plants and `assume` lines enforce themselves, so the team need refuse only what they allow. Not with `delay`.
  bool trust_plants = false;

  LACONIC_RELEASED_FIELDS(one_way, observer, delay)

  bool listeners_veto() const { return !one_way && !delay; }
  /// The same projection, with the paper's links.
  Mode with_vetoes() const { return {.observer = observer, .trust_plants = trust_plants}; }

  bool operator==(const Mode&) const = default;
};

/// The mode that `task` is really judged in: parts and delay both call for the observer projection.
Mode effective_mode(const Task& task, Mode asked);

/// The agents that can refuse `event`. It happens when all of them enable it.
inline AgentSet gatekeepers(const Task& task, const LinkSet& links, Mode mode, EventId event) {
  return mode.listeners_veto() ? task.knowers(event, links) : task.owners(event) | links.approvers(event);
}

} // namespace laconic

LACONIC_BIND_RELEASED_FIELDS(Mode)
