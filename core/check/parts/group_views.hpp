#pragma once

#include "../local_tasks.hpp"
#include "groups.hpp"

namespace laconic {

struct NamedGroup {
  const Group* group;
  std::string name;
};

/// The observers of `agents` on each group that they know an event of, by agent, with the task's event ids.
/// Views that allow everything are replaced by one, for the events that no other has. Every agent has at least one
/// view.
std::vector<LocalTask> views_of_groups(const Task& task, const LinkSet& links, const std::vector<NamedGroup>& groups,
                                       AgentSet agents);

/// The same where the one group is the whole product.
std::vector<LocalTask> views_of_product(const Task& task, const Task& product, const LinkSet& links, AgentSet agents);

} // namespace laconic
