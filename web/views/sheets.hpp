#pragma once

#include "screen.hpp"

namespace laconic::web {

// A sheet takes the place of the views until it is closed; nothing floats.
void draw_examples_sheet(Screen& screen, Flow& flow);
void draw_export_sheet(Screen& screen, Flow& flow);
void draw_share_sheet(Screen& screen, Flow& flow);
void draw_help_sheet(Screen& screen, Flow& flow);
void draw_figure_sheet(Screen& screen, Flow& flow, float bottom);

/// Asks what must be settled before files become a task.
class ImportSheet {
public:
  void draw(Screen& screen, Flow& flow);

private:
  void draw_automata(Screen& screen, Flow& flow, const Imported& imported);

  /// The import that `roles_` is for, and each automaton's part in a product; `supervisor` leaves it out.
  std::uint64_t number_ = 0;
  std::vector<Role> roles_;
};

} // namespace laconic::web
