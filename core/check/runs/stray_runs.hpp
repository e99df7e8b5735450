#pragma once

#include "../witness.hpp"
#include "beliefs.hpp"

// A nondeterministic local task can take a move that does not match the task's. The agent has then strayed: it is in
// another class than the one of the task's state, and the class test no longer tells what it enables.

namespace laconic {

/// Runs after which `agent` may refuse an event that the task allows, shortest first.
/// Explores pairs of a task state and a local state; nothing to do when the agent's local task is determinate.
std::vector<Witness> blocked_runs(const AgentViews& views, AgentId agent, Wanted wanted);

/// The `extra` witnesses that the class test cannot see, because an agent has strayed from the class of the task's
/// state. The first is a shortest one. Polynomial unless two agents must stray at once.
std::vector<Witness> stray_extras(const AgentViews& views, Wanted wanted);

} // namespace laconic
