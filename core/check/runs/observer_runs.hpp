#pragma once

#include "../witness.hpp"
#include "beliefs.hpp"

namespace laconic {

/// The `extra` witnesses under the observer projection, shortest first. An observer never blocks an allowed event.
///
/// The usual search follows every agent's belief, a set of states, and those can be exponentially many. When that
/// gets long on a small task, a second search takes over: it follows one imagined run for each gatekeeper beside the
/// real run, which is polynomial in the states (the verifier of Rudie and Willems for co-observability).
std::vector<Witness> observer_extras(const AgentViews& views, Wanted wanted);

} // namespace laconic
