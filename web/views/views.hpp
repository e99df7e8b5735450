#pragma once

#include "screen.hpp"

namespace laconic::web {

/// One view with all that it remembers between frames.
using ViewInstance = std::function<void(Screen&, Board&)>;

/// `Kind` is a class with `draw(Screen&, Board&)`.
template <class Kind> ViewInstance instance_of() {
  return [view = std::make_shared<Kind>()](Screen& screen, Board& board) { view->draw(screen, board); };
}

ViewInstance make_check_view();
ViewInstance make_fewest_view();
ViewInstance make_step_view();
ViewInstance make_compare_view();
ViewInstance make_simulate_view();
ViewInstance make_failures_view();
ViewInstance make_draw_view();

} // namespace laconic::web
