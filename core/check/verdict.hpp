#pragma once

#include "agent_views.hpp"
#include "witness.hpp"

namespace laconic {

/// A shortest run on which the team differs from the task, or none when the task is decomposable.
/// Of two equally short ones, an `extra` witness is preferred.
std::optional<Witness> shortest_witness(const AgentViews& views);

/// The witness that is cheapest to find: the class test first, then one agent at a time, then the product.
std::optional<Witness> any_witness(const AgentViews& views);

/// Some string of the team that is outside the task's language.
std::optional<Witness> any_extra(const AgentViews& views);

inline bool is_decomposable(const AgentViews& views) { return !any_witness(views); }

inline bool is_decomposable(const Task& task, const LinkSet& links, Mode mode = {}) {
  return is_decomposable(AgentViews(task, links, mode));
}

} // namespace laconic
