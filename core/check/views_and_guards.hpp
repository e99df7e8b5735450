#pragma once

#include "local_tasks.hpp"

// Apart from local_systems.hpp, because supervision.hpp makes this public.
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

} // namespace laconic
