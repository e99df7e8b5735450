#include "agents_diagram.hpp"

#include "diagrams.hpp"
#include "lettering.hpp"

namespace laconic {
namespace {

AgentId sender_of(const Task& task, Link link) { return first_agent(task.owners(link.event)); }

Diagram::Node agent_node(const Team& team, AgentId agent) {
  return {
      .label = team.agents.text(agent), .key = agent, .look = {.tone = Tone::agent, .agent = agent, .filled = true}};
}

/// Adds the link's event to the arc of its kind between two nodes.
void add_link(Diagram& diagram, const Task& task, const AgentsScene& scene, Link link, std::uint32_t from,
              std::uint32_t to) {
  const Diagram::Heads heads = link.is_approval() ? Diagram::Heads::both : Diagram::Heads::one;
  auto arc = std::find_if(diagram.arcs.begin(), diagram.arcs.end(), [&](const Diagram::Arc& other) {
    return other.from == from && other.to == to && other.heads == heads;
  });
  if (arc == diagram.arcs.end()) {
    arc = diagram.arcs.insert(arc, {.from = from, .to = to, .heads = heads, .weight = link.is_approval() ? 2.4F : 1});
  }
  Look look = owner_look(task.team, link.event);
  look.light = scene.lit.contains(link) ? scene.light : Tone::plain;
  arc->labels.push_back({task.events.text(link.event), link.event, look, scene.vetoes.contains(link) ? "veto" : ""});
}

std::string links_legend(const AgentsScene& scene, bool is_table) {
  const auto any_in = [&scene](const LinkSet& set) {
    return std::any_of(scene.links.begin(), scene.links.end(), [&set](Link link) { return set.contains(link); });
  };
  std::string legend = is_table ? " A cell counts the events that its row tells its column." : "";
  if (std::any_of(scene.links.begin(), scene.links.end(), [](Link link) { return link.is_approval(); })) {
    legend += is_table ? " Double outline: with a handshake." : " Thick, with two heads: a handshake. Thin: a message.";
  }
  if (any_in(scene.vetoes)) {
    legend += is_table ? " Round: with a veto." : " With a veto, the listener also holds the event back.";
  }
  if (!scene.lit_meaning.empty() && any_in(scene.lit)) {
    legend += " Highlighted: " + scene.lit_meaning + ".";
  }
  return legend.erase(0, 1);
}

Diagram links_table(const Task& task, const AgentsScene& scene) {
  std::map<std::pair<AgentId, AgentId>, Links> between;
  for (const Link link : scene.links) {
    between[{sender_of(task, link), link.agent}].push_back(link);
  }
  std::vector<AgentCell> cells;
  for (const auto& [agents, links] : between) {
    Diagram::Node node = agent_node(task.team, agents.first);
    node.label = std::to_string(links.size());
    for (const Link link : links) {
      node.marked = node.marked || link.is_approval();
      node.shape = scene.vetoes.contains(link) ? Diagram::Shape::pill : node.shape;
      node.look.light = scene.lit.contains(link) ? scene.light : node.look.light;
    }
    cells.push_back({agents.first, agents.second, node});
  }
  return agents_table(task.team, cells);
}

} // namespace

bool needs_agents_table(const Task& task, std::size_t link_count) {
  const std::size_t agents = task.team.agents.size();
  return agents > 6 || (agents > 2 && link_count > 14) || link_count > 30;
}

Diagram agents_diagram(const Task& task, const AgentsScene& scene) {
  const bool is_table = scene.as_table || needs_agents_table(task, scene.links.size());
  Diagram diagram = is_table ? links_table(task, scene) : Diagram();
  if (!is_table) {
    diagram.arrangement = Arrangement::circle;
    for (const AgentId agent : task.agents()) {
      diagram.add(agent_node(task.team, agent));
    }
    for (const Link link : scene.links) {
      add_link(diagram, task, scene, link, sender_of(task, link), link.agent);
    }
  }
  diagram.legend = links_legend(scene, is_table);
  return diagram;
}

Diagram agent_neighbours_diagram(const Task& task, const AgentsScene& scene, AgentId agent) {
  Diagram diagram;
  diagram.add(agent_node(task.team, agent));
  // An agent that both tells and is told has a node on each side.
  std::map<std::pair<bool, AgentId>, std::uint32_t> node_of;
  AgentsScene shown = scene;
  std::erase_if(shown.links, [&](Link link) { return link.agent != agent && sender_of(task, link) != agent; });
  for (const Link link : shown.links) {
    const bool incoming = link.agent == agent;
    const AgentId other = incoming ? sender_of(task, link) : link.agent;
    const auto [entry, is_new] = node_of.try_emplace({incoming, other}, 0);
    entry->second = is_new ? diagram.add(agent_node(task.team, other)) : entry->second;
    add_link(diagram, task, scene, link, incoming ? entry->second : 0, incoming ? 0 : entry->second);
  }
  diagram.legend = links_legend(shown, false);
  if (shown.links.size() < scene.links.size()) {
    diagram.caption = "Showing " + std::to_string(shown.links.size()) + " of " + counted(scene.links.size(), "link") +
                      ": those of " + task.team.agents.text(agent) + ".";
  }
  return diagram;
}

Diagram agents_table(const Team& team, const std::vector<AgentCell>& cells) {
  constexpr double row_pitch = 23;
  constexpr double widest_heading = 44;
  Diagram diagram;
  diagram.arrangement = Arrangement::chart;
  double name_width = 0;
  for (const AgentId agent : team.agents.ids()) {
    name_width = std::max(name_width, estimated_size({{{typeset(team.agents[agent])}}}, node_font).x);
  }
  // Long names head only the rows, and the columns go by number.
  const bool numbered = name_width > (team.agents.size() > 6 ? row_pitch : 2 * widest_heading);
  Point pitch{numbered ? row_pitch : std::max(row_pitch, name_width + 6), row_pitch};
  for (const AgentCell& cell : cells) {
    pitch.x = std::max(pitch.x, 8.0 * static_cast<double>(cell.node.label.size()) + 7);
  }
  pitch.x = team.agents.size() <= 8 ? std::max(pitch.x, 38.0) : pitch.x;
  std::vector<Diagram::Node> row_headings;
  for (const AgentId agent : team.agents.ids()) {
    Diagram::Node heading{.label = team.agents.text(agent),
                          .key = agent,
                          .look = {.tone = Tone::agent, .agent = agent},
                          .shape = Diagram::Shape::text};
    heading.label += numbered ? "  " + std::to_string(agent + 1) : "";
    pitch.y = std::max(pitch.y, 2 * node_radii(heading).y);
    row_headings.push_back(heading);
  }
  for (Diagram::Node& heading : row_headings) {
    heading.position = Point{-node_radii(heading).x - pitch.x / 2 - 2, pitch.y * heading.key};
    diagram.add(heading);
    heading.label = numbered ? std::to_string(heading.key + 1) : heading.label;
    heading.position = Point{pitch.x * heading.key, -pitch.y};
    diagram.add(heading);
  }
  std::vector<bool> taken(team.agents.size() * team.agents.size());
  for (const AgentCell& cell : cells) {
    Diagram::Node& node = diagram.nodes[diagram.add(cell.node)];
    node.key = cell.column;
    node.shape = node.shape == Diagram::Shape::pill ? node.shape : Diagram::Shape::cell;
    node.position = Point{pitch.x * static_cast<double>(cell.column), pitch.y * static_cast<double>(cell.row)};
    // Its label, which is not drawn, says all that the cell's place does.
    node.content = {{.text = node.label, .look = node.look}};
    node.label = team.agents.text(cell.row) + " to " + team.agents.text(cell.column) + ": " + node.label;
    taken[cell.row * team.agents.size() + cell.column] = true;
  }
  for (std::size_t index = 0; index < taken.size(); ++index) {
    const std::size_t row = index / team.agents.size();
    const std::size_t column = index % team.agents.size();
    if (!taken[index] && row != column) {
      diagram.add({.label = {},
                   .look = {.tone = Tone::muted, .filled = true, .opacity = 0.14F},
                   .position = Point{pitch.x * static_cast<double>(column), pitch.y * static_cast<double>(row)},
                   .shape = Diagram::Shape::dot});
    }
  }
  return diagram;
}

} // namespace laconic
