#pragma once

#include "screen.hpp"
#include "web/app/grid_filter.hpp"

namespace laconic::web {

/// Places the cells of the grid. A small grid has a row for each agent, and continues in a second band if it must.
/// A large one has a row for each event, and scrolls in an area of its own under headings that stay.
struct GridTable {
  const Model& model;
  const GridSelection& shown;
  std::function<void(const Rect&, Link)> draw_cell;
  /// Draws behind an agent's heading, to make it a button. May be empty.
  std::function<void(const Rect&, AgentId)> draw_agent_button = {};
  /// A link to scroll to.
  std::optional<Link> revealed = {};

  /// Whether these events and agents need the scrolling form in a column that is `width` wide.
  static bool is_large(const Ui& ui, const Model& model, const GridSelection& selection, float width);
  void draw_in_bands(Ui& ui, Flow& flow) const;
  void draw_scrolling(Ui& ui, Flow& flow, float most_height) const;
};

} // namespace laconic::web
