#pragma once

#include "agents_panel.hpp"

namespace laconic::web {

/// One solution in a comparison: its count and standing, who tells whom what, and why each link is there.
class SolutionColumn {
public:
  struct Content {
    /// Tells the columns apart, in the names of buttons and saved pictures: "optimal".
    std::string name;
    const Side& side;
    /// The links of the solution beside it, if the differences should be marked.
    const Links* other = nullptr;

    /// The most links in any column, so that all are drawn alike.
    std::size_t most_links = 0;
    bool shows_locals = false;
  };

  /// `bottom` is where the column's panel ends; the graph takes the height that the rest leaves.
  void draw(Screen& screen, Flow& flow, float bottom, const Content& content);

private:
  void draw_actions(Screen& screen, Flow& flow, const Content& content, const Links& links) const;

  AgentsPanel agents_;
};

} // namespace laconic::web
