#pragma once

#include "screen.hpp"

namespace laconic::web {

/// Editing on the canvas. All that the pointer can do there, the panel beside it can do by keyboard.
class DrawView {
public:
  void draw(Screen& screen, Board& board);

private:
  void draw_tools(Screen& screen, Flow& flow);
  void handle_canvas(Screen& screen, const Diagram& diagram, const GraphEvents& events);
  void handle_keys(Screen& screen);
  void draw_state(Screen& screen, Flow& flow, StateId state);
  void draw_transitions(Screen& screen, Flow& flow, StateId source, StateId only_to);
  void draw_new_transition(Screen& screen, Flow& flow, StateId source);
  void draw_part(Screen& screen, Flow& flow, PartId part);
  void draw_rule(Screen& screen, Flow& flow);
  void draw_team(Screen& screen, Flow& flow);
  void draw_inspector(Screen& screen, Flow& flow);
  Diagram picture(const Screen& screen) const;

  /// In a task in parts, one part is always selected. For a plain task it is `no_part`.
  PartId selected_part(const Screen& screen) const;
  void select_part(const Screen& screen, PartId part);
  /// The states and transitions that can be edited now: the selected part's, or the plain task's.
  const Model& automaton(const Screen& screen) const;
  void clear_selection();

  /// An edit that leaves every state where it is drawn.
  void edit_in_place(Screen& screen, std::function<void(Edits&)> change) const;
  void add_state(Screen& screen, std::optional<Point> position);
  void connect(Screen& screen, StateId source, const std::string& target, const std::string& event);
  void remove_selection(Screen& screen);

  Model part_automaton_;
  std::uint32_t rule_ = no_index;
  // By name, since ids change with every edit. A transition is selected when both are set.
  std::string part_;
  std::string selected_;
  std::string selected_target_;
  std::string focus_event_;
  std::string new_event_;
  std::string new_target_;
  bool connecting_ = false;
  bool focus_name_ = false;
  bool shows_events_ = false;
};

} // namespace laconic::web
