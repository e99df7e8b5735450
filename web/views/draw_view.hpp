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
  void draw_team(Screen& screen, Flow& flow);

  /// An edit that leaves every state where it is drawn.
  static void edit_in_place(Screen& screen, std::function<void(Edits&)> change);
  void add_state(Screen& screen, std::optional<Point> position);
  void connect(Screen& screen, StateId source, const std::string& target, const std::string& event);
  void remove_selection(Screen& screen);

  // By name, since ids change with every edit. A transition is selected when both are set.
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
