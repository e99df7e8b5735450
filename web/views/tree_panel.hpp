#pragma once

#include "screen.hpp"

#include <set>

namespace laconic::web {

/// The tree of `search`, whole unless the user folds it or it is very large.
class TreePanel {
public:
  Diagram diagram(const Task& task, const std::vector<SearchNode>& tree, std::uint32_t current);

  struct Result {
    /// The node of the tree that the user wants to go to.
    std::optional<std::uint32_t> chosen;
    bool toggles_task = false;
  };
  /// `diagram` is what the function above gave. `shows_task` is the state of the header's switch, if it should have
  /// one.
  Result draw(Screen& screen, const Rect& rect, const Diagram& diagram, const std::vector<SearchNode>& tree,
              std::uint32_t current, std::optional<bool> shows_task);

private:
  void toggle_fold(std::uint32_t node);

  std::set<std::uint32_t> folded_;
  /// The size of the tree that `folded_` is for.
  std::size_t tree_size_ = 0;
};

} // namespace laconic::web
