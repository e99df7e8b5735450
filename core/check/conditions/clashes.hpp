#pragma once

#include "../../task/task.hpp"

namespace laconic {

/// Two events whose choice or order matters somewhere in the task. `first` < `second`.
/// In a task in parts the states are those of some group, and tell only which conditions are at stake.
struct Clash {
  EventId first = no_event;
  EventId second = no_event;
  /// DC1: the nearest state where both are enabled and one rules the other out, or `no_state`.
  StateId choice_at = no_state;
  /// DC2: the nearest state where the two orders differ in what can follow, or `no_state`.
  StateId order_at = no_state;

  bool operator==(const Clash&) const = default;
};

/// Whether two states have the same future: they allow the same strings. Comparing the strings each time would be
/// slow, so the task is minimised once, when that is first needed.
class Futures {
public:
  explicit Futures(const Automaton& task) : task_(task) {}
  /// `no_state` equals only itself.
  bool same(StateId left, StateId right);

private:
  const Automaton& task_;
  std::vector<StateId> block_of_;
};

/// The clashing pairs that no agent owns both of, in order. They depend on the task alone, not on its links.
std::vector<Clash> find_clashes(const Task& task);

inline bool violates(const Task& task, const LinkSet& links, const Clash& clash) {
  return (task.knowers(clash.first, links) & task.knowers(clash.second, links)) == 0;
}

/// The edges of the violating graph (Definitions 1 and 2): the clashes that no agent knows both events of.
std::vector<Clash> violating_pairs(const Task& task, const LinkSet& links, const std::vector<Clash>& clashes);

struct Valency {
  Link link;
  std::uint32_t count = 0;
};

/// For each link that would remove edges of the violating graph, how many; highest first, then by event and agent.
std::vector<Valency> valencies(const Task& task, const LinkSet& links, const std::vector<Clash>& pairs);

} // namespace laconic
