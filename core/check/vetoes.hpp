#pragma once

#include "agent_views.hpp"

namespace laconic {

/// A link that works only because its listener can refuse the event, which a plain message cannot do.
/// After `trace`, the task forbids the event, its owners and approvers would do it, and the listener stops them.
struct Veto {
  Link link;
  Trace trace;
  /// False where the run is one of a group, and other parts may prevent it; or where the search was too large.
  bool certain = true;
};

/// The vetoes that the team uses, by link. None where listeners cannot veto. The task must be decomposable.
std::vector<Veto> find_vetoes(const AgentViews& views);

} // namespace laconic
