#pragma once

#include "screen.hpp"

namespace laconic::web {

/// `sidebar_open` is null where the screen is too narrow to have one.
void draw_top_bar(Screen& screen, Rect rect, bool is_dark, bool* sidebar_open);
void draw_embed_header(Screen& screen, Flow& flow, bool* grid_open);

void draw_task_title(Screen& screen, Flow& flow, bool with_description = true);
/// One-way links, the observer projection, and keeping links.
void draw_rules(Screen& screen, Flow& flow);
/// Reaches down to `bottom`, or further if that leaves it too short.
void draw_editor(Screen& screen, Flow& flow, float bottom);

void draw_notices(Screen& screen, Flow& flow);
/// The verdict in one sentence, or the error that stands in its way.
void draw_verdict(Screen& screen, Flow& flow);
void draw_tabs(Screen& screen, Flow& flow);

} // namespace laconic::web
