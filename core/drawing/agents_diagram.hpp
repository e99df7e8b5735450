#pragma once

#include "../task/task.hpp"
#include "diagram.hpp"

/// Who tells whom what. Keys are agents. A message is a thin arrow from the event's first owner to its listener, and a
/// handshake, which an approval needs, is a thick arrow with two heads.
namespace laconic {

struct AgentsScene {
  Links links;
  /// These are lit.
  LinkSet lit = {};
  Tone light = Tone::warning;
  /// What being lit means, for the legend: "only here".
  std::string lit_meaning = {};
  /// The links whose listener uses its veto.
  LinkSet vetoes = {};
  /// Draws a table even if the links are few, so that it matches a diagram beside it.
  bool as_table = false;
};

/// Whether there are too many agents or links for arrows with names to be read.
bool needs_agents_table(const Task& task, std::size_t link_count);

/// Arrows with the events' names where that can be read, and else a table that counts them.
Diagram agents_diagram(const Task& task, const AgentsScene& scene);

/// One agent, between those that tell it something and those that it tells, with the events' names.
Diagram agent_neighbours_diagram(const Task& task, const AgentsScene& scene, AgentId agent);

struct AgentCell {
  AgentId row = no_agent;
  AgentId column = no_agent;
  /// It is drawn as a square, unless it is a pill.
  Diagram::Node node;
};

/// A table with a row and a column for each agent. The key of a cell is the agent of its column.
Diagram agents_table(const Team& team, const std::vector<AgentCell>& cells);
inline bool is_agents_table(const Diagram& diagram) {
  return !diagram.nodes.empty() && diagram.nodes.front().shape == Diagram::Shape::text;
}

} // namespace laconic
