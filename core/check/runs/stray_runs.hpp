#pragma once

#include "../witness.hpp"
#include "beliefs.hpp"

// A nondeterministic local task can take a move that does not match the task's. The agent has then strayed: it is in
// another class than the one of the task's state, and the class test no longer tells what it enables.

namespace laconic {

/// Runs after which `agent` may refuse an event that the task allows, shortest first.
/// It runs the task beside the agent's local task. An agent that meets DC4 never strays, and has none.
std::vector<Witness> blocked_runs(const AgentViews& views, AgentId agent, Wanted wanted);

/// The `extra` witnesses that the class test cannot see, because an agent has strayed from the class of the task's
/// state. The first is a shortest one.
///
/// Mostly the class of just one gatekeeper refuses an event, and it is enough to follow that agent. Where several do,
/// all of them must stray on one run. Only then are their beliefs followed together, which can take exponential time.
std::vector<Witness> stray_extras(const AgentViews& views, Wanted wanted);

} // namespace laconic
