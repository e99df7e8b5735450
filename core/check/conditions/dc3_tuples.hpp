#pragma once

#include "../agent_views.hpp"

namespace laconic {

/// Definition 3. Two branches leave `state`, and `event` is the first on each that the two agents share.
/// If `first_agent` follows `first` while `second_agent` follows `second`, the team runs `illegal` from `state`.
struct Dc3Tuple {
  StateId state = no_state;
  Trace first;
  Trace second;
  EventId event = no_event;
  AgentId first_agent = no_agent;
  AgentId second_agent = no_agent;
  Trace illegal;
};

struct Dc3Tuples {
  std::vector<Dc3Tuple> tuples;
  /// False when a bound on the work or on the list cut the search short.
  bool complete = true;
};

/// For each state, nearest first, and each two agents, it pairs the branches that reach the same shared event. It then
/// lets each agent follow one of them, and looks for a string that leaves the task.
///
/// A cycle gives infinitely many branches, so only those that repeat no state are tried, and a tuple is cut to its
/// shortest form. Without cycles, branches run to their end, as in the paper.
Dc3Tuples find_dc3_tuples(const AgentViews& views, std::size_t most);

} // namespace laconic
