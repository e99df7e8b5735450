#include "tree_panel.hpp"

#include "core/drawing/search_diagram.hpp"

namespace laconic::web {

Diagram TreePanel::diagram(const Task& task, const std::vector<SearchNode>& tree, std::uint32_t current) {
  if (std::exchange(tree_size_, tree.size()) != tree.size()) {
    folded_ = tree.size() > most_unfolded_nodes ? folds_beside_path(tree, current) : std::set<std::uint32_t>();
  }
  return search_diagram(task, tree, current, folded_);
}

void TreePanel::toggle_fold(std::uint32_t node) {
  if (folded_.erase(node) == 0) {
    folded_.insert(node);
  }
}

TreePanel::Result TreePanel::draw(Screen& screen, const Rect& rect, const Diagram& diagram,
                                  const std::vector<SearchNode>& tree, std::uint32_t current,
                                  std::optional<bool> shows_task) {
  enum Tool : std::uint8_t { fold_here, fold_rest, task };
  const auto has_children = [&tree](std::uint32_t node) {
    return node + 1 < tree.size() && tree[node + 1].parent == node;
  };
  const bool is_whole = diagram.nodes.size() == tree.size();
  GraphOptions options{.node_noun = "Sequence:",
                       .view = {.least_scale = 0.58},
                       .advice = "Click a node to go there; double-click to fold.",
                       .file_name = "search tree"};
  options.tools = {
      {.label = folded_.contains(current) ? "Unfold" : "Fold",
       .style = Button::Style::quiet,
       .enabled = has_children(current),
       .hint = "Hide or show what follows the current node",
       .key = "fold"},
      {.label = is_whole ? "Fold others" : "Unfold all", .style = Button::Style::quiet, .key = "fold all"}};
  if (shows_task) {
    options.tools.push_back(
        {.label = "Task", .style = Button::Style::quiet, .pressed = shows_task, .name = "Show the task"});
  }
  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    options.view.spot = diagram.nodes[index].key == current ? Spot{Spot::Kind::node, index} : options.view.spot;
  }
  const GraphEvents events =
      screen.graph(rect, "tree", "Search tree: " + counted(tree.size(), "node"), diagram, options);
  Result result{.chosen = {}, .toggles_task = events.tool == task};
  if (events.tool == fold_here) {
    toggle_fold(current);
  } else if (events.tool == fold_rest) {
    folded_ = is_whole ? folds_beside_path(tree, current) : std::set<std::uint32_t>();
  } else if (events.clicked_node) {
    result.chosen = diagram.nodes[*events.clicked_node].key;
    if (events.double_click && has_children(*result.chosen)) {
      toggle_fold(*result.chosen);
    }
  }
  return result;
}

} // namespace laconic::web
