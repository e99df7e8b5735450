#pragma once

#include "../agent_views.hpp"

namespace laconic {

/// Definition 4. `agent` hears nothing of `first` or `second` from `state`, so it cannot tell where `event` then
/// leads. Only after `first` and `event` can it go on to see `difference`.
struct Dc4Tuple {
  StateId state = no_state;
  Trace first;
  Trace second;
  EventId event = no_event;
  AgentId agent = no_agent;
  Trace difference;
};

/// A DC4 failure that Definition 4 does not describe, because it comes from branches that rejoin: `agent` merges
/// `one` and `other` across `hidden`, and `event` leads from them to local states that are not bisimilar.
struct Dc4Merge {
  StateId one = no_state;
  StateId other = no_state;
  EventId event = no_event;
  AgentId agent = no_agent;
  std::vector<EventId> hidden;
};

struct Dc4Tuples {
  std::vector<Dc4Tuple> tuples;
  std::vector<Dc4Merge> merges;
  bool complete = true;
};

/// DC4 fails where one event leads from a local state to two that behave differently. For each such place, up to
/// `most`, this goes back along hidden events to the nearest state from which the task reaches both. That is a tuple.
/// Where there is no such state, the two were merged because their branches rejoin.
Dc4Tuples find_dc4_tuples(const AgentViews& views, std::size_t most);

} // namespace laconic
