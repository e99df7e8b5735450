#pragma once

#include "../system/system.hpp"
#include "local_tasks.hpp"

namespace laconic {

/// What the agents run: each its views side by side, and its guards. The lists are sorted by agent.
struct LocalSystems {
  /// The agent allows the rule's events only where its condition holds. A "part" there is an index into `views`.
  struct Guard {
    AgentId agent = no_agent;
    Rule rule;
  };

  std::vector<LocalTask> views{};
  std::vector<Guard> guards{};

  bool has_guards(AgentId agent) const {
    return std::any_of(guards.begin(), guards.end(), [agent](const Guard& guard) { return guard.agent == agent; });
  }
};

/// The parts are the views, and the clauses are the guards, in the same order. `locals` must outlive the result.
System system_of(const LocalSystems& locals, std::size_t event_count);

/// For those who cannot take guards. Throws `LimitError` if there are any.
std::vector<LocalTask> views_alone(LocalSystems locals);

/// `local_model_among`, with the agent's guards as its rules.
Model local_model_with_guards(const Task& task, const LocalSystems& locals, AgentId agent);

} // namespace laconic
