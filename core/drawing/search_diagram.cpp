#include "search_diagram.hpp"

namespace laconic {
namespace {

std::vector<bool> path_to(const std::vector<SearchNode>& tree, std::uint32_t chosen) {
  std::vector<bool> on_path(tree.size());
  for (std::uint32_t node = chosen; node != no_index; node = tree[node].parent) {
    on_path[node] = true;
  }
  return on_path;
}

Diagram::Node search_tree_node(const Task& task, const SearchNode& node, bool is_cheapest) {
  Diagram::Node drawn{.label = node.added.empty() ? "start" : "", .shape = Diagram::Shape::pill};
  std::string ending;
  if (node.outcome == SearchNode::Outcome::solved) {
    drawn.look = {.tone = Tone::success, .filled = is_cheapest};
    ending = "; works at a cost of " + cost_text(node.cost);
  } else if (node.outcome == SearchNode::Outcome::too_costly || node.outcome == SearchNode::Outcome::repeated) {
    drawn.look = {.tone = Tone::muted, .dashed = true, .opacity = 0.75F};
    ending = "; cut off";
  }
  for (const Link link : node.added) {
    const std::string event = task.events.text(link.event);
    const std::string agent = task.team.agents.text(link.agent);
    drawn.content.push_back(
        {event + "→" + agent, link.event, {.tone = Tone::agent, .agent = link.agent, .opacity = drawn.look.opacity}});
    drawn.label += (drawn.label.empty() ? "" : ", ") + event + " → " + agent;
  }
  if (node.outcome == SearchNode::Outcome::solved && !drawn.content.empty()) {
    drawn.content.back().remark = "= " + cost_text(node.cost);
  }
  drawn.label += ending;
  return drawn;
}

} // namespace

Diagram search_diagram(const Task& task, const std::vector<SearchNode>& tree, std::uint32_t chosen,
                       const std::set<std::uint32_t>& folded) {
  const std::vector<bool> on_path = path_to(tree, chosen);
  std::vector<std::size_t> descendants(tree.size());
  Cost cheapest = INT64_MAX;
  for (std::size_t index = tree.size(); index-- > 1;) {
    descendants[tree[index].parent] += descendants[index] + 1;
    cheapest = tree[index].outcome == SearchNode::Outcome::solved ? std::min(cheapest, tree[index].cost) : cheapest;
  }
  const auto hides = [&](std::uint32_t node) { return folded.contains(node) && (!on_path[node] || node == chosen); };
  Diagram diagram;
  diagram.arrangement = Arrangement::tree;
  std::vector<std::uint32_t> drawn_as(tree.size(), no_index);
  for (const std::uint32_t index : IdRange<std::uint32_t>(tree.size())) {
    const std::uint32_t parent = tree[index].parent;
    if (parent != no_index && (drawn_as[parent] == no_index || hides(parent))) {
      continue;
    }
    Diagram::Node node = search_tree_node(task, tree[index], tree[index].cost == cheapest);
    node.key = index;
    node.look.light = on_path[index] ? Tone::accent : Tone::plain;
    if (index == chosen && tree[index].outcome != SearchNode::Outcome::solved) {
      node.look = {.tone = Tone::accent, .light = Tone::accent, .filled = true};
    }
    if (hides(index) && descendants[index] > 0) {
      node.content.resize(std::max<std::size_t>(node.content.size(), 1), {node.label});
      node.content.back().remark = "+" + std::to_string(descendants[index]);
      node.label += "; " + std::to_string(descendants[index]) + " folded";
    }
    drawn_as[index] = diagram.add(std::move(node));
    if (parent != no_index) {
      diagram.arcs.push_back({.from = drawn_as[parent],
                              .to = drawn_as[index],
                              .look = {.light = on_path[index] ? Tone::accent : Tone::plain},
                              .heads = Diagram::Heads::none});
    }
  }
  if (diagram.nodes.size() < tree.size()) {
    diagram.caption = "Showing " + std::to_string(diagram.nodes.size()) + " of " + std::to_string(tree.size()) +
                      " nodes; the rest are folded.";
  }
  diagram.legend = "Green: works, at that cost; solid green: the cheapest found. Dashed: cut off.";
  return diagram;
}

std::set<std::uint32_t> folds_beside_path(const std::vector<SearchNode>& tree, std::uint32_t chosen) {
  const std::vector<bool> on_path = path_to(tree, chosen);
  std::set<std::uint32_t> folded;
  for (const SearchNode& node : tree) {
    if (node.parent != no_index && !on_path[node.parent]) {
      folded.insert(node.parent);
    }
  }
  return folded;
}

} // namespace laconic
