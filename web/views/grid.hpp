#pragma once

#include "screen.hpp"

namespace laconic::web {

/// Agents by events. A cell shows owns, hears or nothing, and a click changes what the chosen tool is about.
class Grid {
public:
  void draw(Screen& screen, Flow& flow, const std::optional<GridOverlay>& overlay);

private:
  enum class Tool : std::uint8_t { links, owners, costs, forbid };
  /// By the model's events, so that it works while the text is no task yet.
  struct Table {
    const Model& model;
    std::vector<EventId> events;
    LinkSet links;
    LinkSet lit;
    bool editable;
  };

  void draw_tools(Screen& screen, Flow& flow, const std::optional<GridOverlay>& overlay);
  void turn_pages(Ui& ui, Flow& flow, Table& table);
  void draw_table(Screen& screen, Flow& flow, const Table& table);
  void draw_cell(Screen& screen, const Rect& rect, const Table& table, Link link);
  void use_tool(Screen& screen, const Table& table, Link link);
  void draw_cost_field(Screen& screen, Flow& flow, const Model& model);

  Tool tool_ = Tool::links;
  std::size_t page_ = 0;
  /// The event and agent whose cost is being typed.
  std::optional<std::pair<std::string, std::string>> pricing_;
  bool focus_cost_ = false;
  bool was_assigning_ = false;
};

} // namespace laconic::web
