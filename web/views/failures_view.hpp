#pragma once

#include "agents_panel.hpp"

namespace laconic::web {

/// Lemma 2: which links are critical, and what happens when any chosen set of them fails.
class FailuresView {
public:
  void draw(Screen& screen, Board& board);

private:
  void draw_links(Screen& screen, Flow& flow);
  void draw_owned_events(Screen& screen, Flow& flow);
  void toggle(Screen& screen, Link link);

  AgentsPanel agents_;
  LinkSet cut_;
  bool shows_owned_ = false;
};

} // namespace laconic::web
