#pragma once

#include "../local_systems.hpp"
#include "groups.hpp"

namespace laconic {

/// A group that agents get a view of, or a clause that they keep as a guard.
struct ViewSource {
  /// Null for a guard.
  const Group* group = nullptr;
  std::string name;
  /// Which of the groups it stands for.
  std::size_t index = 0;
  /// Even a view that allows everything is kept.
  bool is_kept = false;
  AgentSet agents = ~AgentSet{0};
};

/// Adds the agent's observer of each group that holds it back, and the guards that it can test, with a view of each
/// part that they name.
void add_views(Groups& groups, const std::vector<ViewSource>& sources, const LinkSet& links, Mode mode, AgentId agent,
               LocalSystems& locals);

} // namespace laconic
