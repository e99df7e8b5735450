#pragma once

#include "core/task/model.hpp"

namespace laconic::web {

/// The events and agents that the grid shows.
struct GridSelection {
  std::vector<EventId> events;
  std::vector<AgentId> agents;
};

/// Keeps the events whose name holds any word of `filter`, whatever the case; "*" stands for any text, and then the
/// word must match the whole name. A word that matches no event chooses agents in the same way.
GridSelection filtered(const Model& model, std::vector<EventId> events, std::string_view filter);

} // namespace laconic::web
