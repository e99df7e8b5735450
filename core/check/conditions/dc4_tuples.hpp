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

/// One shortest representative for each local state, event and pair of outcomes, up to `most`.
Dc4Tuples find_dc4_tuples(const AgentViews& views, std::size_t most);

} // namespace laconic
