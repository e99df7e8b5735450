#pragma once

#include "../agent_views.hpp"
#include "../witness.hpp"

namespace laconic {

/// How much to look for: at most `count` witnesses, with traces shorter than `depth`.
struct Wanted {
  std::size_t count = 1;
  std::uint32_t depth = no_index;
};

/// Runs after which `agent` may refuse an event that the task allows, shortest first.
/// Explores pairs of a task state and a local state; nothing to do when the agent's local task is determinate.
std::vector<Witness> blocked_runs(const AgentViews& views, AgentId agent, Wanted wanted);

/// The `extra` witnesses that the class test cannot see, because an agent has strayed from the class of the task's
/// state. The first is a shortest one. Polynomial unless two agents must stray at once.
std::vector<Witness> stray_extras(const AgentViews& views, Wanted wanted);

/// The `extra` witnesses under the observer projection, shortest first.
std::vector<Witness> observer_extras(const AgentViews& views, Wanted wanted);

} // namespace laconic
