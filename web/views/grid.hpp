#pragma once

#include "grid_table.hpp"

namespace laconic::web {

/// Agents by events. A cell shows owns, hears, approves or nothing, and a click changes what the chosen tool is about.
class Grid {
public:
  /// True when the table is so large that it scrolls, in an area of at most `most_height`.
  bool draw(Screen& screen, Flow& flow, float most_height);

private:
  enum class Tool : std::uint8_t { links, owners, costs, forbid };

  /// By the model's events, so that it works while the text is no task yet.
  struct Marks {
    const Model& model;
    LinkSet links;
    LinkSet lit;
    /// The links whose listener holds the event back.
    LinkSet vetoes;
    bool editable;
    /// They are not the task's own links, so a click cannot change them.
    bool are_foreign = false;
  };

  static Marks marks_for(Screen& screen);
  void draw_tools(Screen& screen, Flow& flow, const Marks& marks);
  void draw_filter(Screen& screen, Flow& flow);
  void draw_owner_tools(Screen& screen, Flow& flow, const Model& model, const GridSelection& shown);
  void draw_cell(Screen& screen, const Rect& rect, const Marks& marks, Link link);
  void draw_legend(Screen& screen, Flow& flow, const Marks& marks) const;
  void draw_cost_field(Screen& screen, Flow& flow, const Model& model);
  void use_tool(Screen& screen, const Marks& marks, Link link);
  /// Makes `agent` the owner of the events, or one more owner. `no_agent` stands for a new one.
  void give(Screen& screen, const std::vector<EventId>& events, AgentId agent) const;

  Tool tool_ = Tool::links;
  /// The Owners tool adds or removes one owner, instead of moving the event.
  bool shares_ = false;
  bool shows_names_ = false;
  std::string filter_;
  bool only_linked_ = false;
  /// The links that were last scrolled to.
  LinkSet revealed_;
  /// The event and agent whose cost is being typed.
  std::optional<std::pair<std::string, std::string>> pricing_;
  bool focus_cost_ = false;
  bool was_assigning_ = false;
};

} // namespace laconic::web
