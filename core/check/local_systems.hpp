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

  /// Whether a guard or an update of the agent names a view.
  bool has_guards(AgentId agent) const;
  bool are_views_alone() const;
  /// For after `views` were moved or left out.
  void renumber_views(const std::function<PartId(PartId)>& new_id);
};

/// The parts are the views, and the clauses are the guards, in the same order. `locals` must outlive the result.
System system_of(const LocalSystems& locals, std::size_t event_count);

/// For those who cannot take guards. Throws `LimitError` if there are any, or updates.
std::vector<LocalTask> views_alone(LocalSystems locals);

/// `local_model_among`, with the agent's guards as its rules.
Model local_model_with_guards(const Task& task, const LocalSystems& locals, AgentId agent);

} // namespace laconic
