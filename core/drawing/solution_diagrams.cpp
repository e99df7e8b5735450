#include "../automata/sequences.hpp"
#include "diagrams.hpp"
#include "layout.hpp"

#include <cmath>
#include <numbers>
#include <numeric>

namespace laconic {
namespace {

/// Two owners face each other in columns, ordered to avoid crossings.
void place_in_columns(Diagram& diagram, const std::vector<bool>& on_right) {
  std::vector<double> height(diagram.nodes.size());
  for (int sweep = 0; sweep < 6; ++sweep) {
    std::vector<std::pair<double, std::size_t>> column;
    for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
      double sum = 0;
      double count = 0;
      for (const Diagram::Arc& arc : diagram.arcs) {
        sum += arc.from == node ? height[arc.to] : (arc.to == node ? height[arc.from] : 0);
        count += arc.from == node || arc.to == node ? 1 : 0;
      }
      if (on_right[node] == (sweep % 2 == 1)) {
        column.emplace_back(sum / count, node);
      }
    }
    std::sort(column.begin(), column.end());
    for (std::size_t row = 0; row < column.size(); ++row) {
      height[column[row].second] = static_cast<double>(row) - static_cast<double>(column.size() - 1) / 2;
    }
  }
  for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
    diagram.nodes[node].position = Point{on_right[node] ? 190.0 : 0.0, height[node] * 62};
  }
}

void place_on_ellipse(Diagram& diagram) {
  double widest = 0;
  for (const Diagram::Node& node : diagram.nodes) {
    widest = std::max(widest, node_radii(node).x);
  }
  const auto count = static_cast<double>(diagram.nodes.size());
  const Point radii{std::max(150.0, count * (2 * widest + 22) / (2 * std::numbers::pi)),
                    std::max(90.0, count * 58 / (2 * std::numbers::pi))};
  for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(node) / count;
    diagram.nodes[node].position = Point{-radii.x * std::cos(angle), -radii.y * std::sin(angle)};
  }
}

/// A row for each leaf, and each parent midway between its children. Nodes are in depth-first order.
void place_as_tree(Diagram& diagram) {
  std::vector<std::vector<std::uint32_t>> children(diagram.nodes.size());
  std::vector<std::size_t> depth(diagram.nodes.size());
  std::vector<double> column(diagram.nodes.size() + 1);
  for (const Diagram::Arc& arc : diagram.arcs) {
    children[arc.from].push_back(arc.to);
    depth[arc.to] = depth[arc.from] + 1;
    column[depth[arc.to]] = std::max(column[depth[arc.to]], label_size(arc).x + 56);
  }
  std::partial_sum(column.begin(), column.end(), column.begin());
  std::vector<double> height(diagram.nodes.size());
  double row = 0;
  for (std::size_t node = diagram.nodes.size(); node-- > 0;) {
    height[node] =
        children[node].empty() ? (row -= 68) : (height[children[node].front()] + height[children[node].back()]) / 2;
    diagram.nodes[node].position = Point{column[depth[node]], height[node]};
  }
}

} // namespace

Diagram violating_diagram(const Task& task, const std::vector<Clash>& pairs) {
  constexpr std::size_t most_drawn_pairs = 600;
  const std::span<const Clash> drawn(pairs.data(), std::min(pairs.size(), most_drawn_pairs));
  std::vector<std::pair<AgentId, EventId>> events;
  for (const Clash& pair : drawn) {
    for (const EventId event : {pair.first, pair.second}) {
      events.emplace_back(first_agent(task.owners(event)), event);
    }
  }
  sort_unique(events);
  Diagram diagram;
  diagram.directed = false;
  std::map<EventId, std::uint32_t> node_of;
  std::vector<bool> on_right;
  bool two_owners = true;
  for (const auto& [owner, event] : events) {
    node_of[event] = static_cast<std::uint32_t>(diagram.nodes.size());
    diagram.nodes.push_back({task.events.text(event), event, false, false, owner_look(task.team, event), {}, {}});
    on_right.push_back(owner != events.front().first);
    two_owners = two_owners && (owner == events.front().first || owner == events.back().first);
  }
  for (const Clash& pair : drawn) {
    diagram.arc(node_of[pair.first], node_of[pair.second]);
  }
  two_owners ? place_in_columns(diagram, on_right) : place_on_ellipse(diagram);
  if (drawn.size() < pairs.size()) {
    diagram.caption = "Showing " + std::to_string(drawn.size()) + " of " + std::to_string(pairs.size()) + " pairs.";
  }
  return diagram;
}

Diagram agents_diagram(const Task& task, const Links& links, const LinkSet& marked) {
  Diagram diagram;
  for (const AgentId agent : task.agents()) {
    Look look{Tone::agent, agent};
    look.filled = true;
    diagram.nodes.push_back({task.team.agents.text(agent), agent, false, false, look, {}, {}});
  }
  for (const Link link : links) {
    Look look = owner_look(task.team, link.event);
    look.light = marked.contains(link) ? Tone::warning : Tone::plain;
    diagram.arc(first_agent(task.owners(link.event)), link.agent)
        .labels.push_back({task.events.text(link.event), link.event, look});
  }
  return diagram;
}

Diagram search_diagram(const Task& task, const std::vector<SearchNode>& tree, std::uint32_t chosen) {
  constexpr std::size_t most_legible_nodes = 24;
  std::vector<bool> on_path(tree.size());
  for (std::uint32_t node = chosen; node != no_index; node = tree[node].parent) {
    on_path[node] = true;
  }
  Diagram diagram;
  std::vector<std::uint32_t> drawn_as(tree.size(), no_index);
  for (std::uint32_t index = 0; index < tree.size(); ++index) {
    const SearchNode& node = tree[index];
    const bool is_near = on_path[index] || node.parent == chosen || node.parent == tree[chosen].parent;
    if (tree.size() > most_legible_nodes && !is_near) {
      continue;
    }
    const bool solved = node.outcome == SearchNode::Outcome::solved;
    Look look;
    look.tone = solved ? Tone::success : (node.outcome == SearchNode::Outcome::branches ? Tone::plain : Tone::muted);
    look.dashed = look.tone == Tone::muted;
    look.light = index == chosen ? Tone::accent : Tone::plain;
    drawn_as[index] = static_cast<std::uint32_t>(diagram.nodes.size());
    diagram.nodes.push_back({cost_text(node.cost), index, index == 0, solved, look, {}, {}});
    for (const Link link : node.added) {
      Diagram::Arc& arc = diagram.arc(drawn_as[node.parent], drawn_as[index]);
      arc.look.light = on_path[index] ? Tone::accent : Tone::plain;
      arc.labels.push_back({task.events.text(link.event) + " → " + task.team.agents.text(link.agent),
                            link.event,
                            {Tone::agent, link.agent}});
    }
  }
  place_as_tree(diagram);
  if (diagram.nodes.size() < tree.size()) {
    diagram.caption = std::to_string(diagram.nodes.size()) + " of " + std::to_string(tree.size()) + " nodes.";
  }
  return diagram;
}

} // namespace laconic
