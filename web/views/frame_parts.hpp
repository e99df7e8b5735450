#pragma once

#include "screen.hpp"

namespace laconic::web {

inline constexpr const char* tagline = "Split a team's task among its agents, with the fewest links.";
/// On a narrower screen the top bar has no room for it.
inline constexpr float least_width_for_tagline = 1080;

/// `sidebar_open` is null where the screen is too narrow to have one.
void draw_top_bar(Screen& screen, Rect rect, bool is_dark, bool* sidebar_open);
void draw_embed_header(Screen& screen, Flow& flow, bool* grid_open);
void draw_tabs(Screen& screen, Flow& flow);

void draw_description(Screen& screen, Flow& flow);
void draw_task_title(Screen& screen, Flow& flow, bool with_description = true);
/// Reaches down to `bottom`, or further if that leaves it too short.
void draw_editor(Screen& screen, Flow& flow, float bottom);

inline constexpr const char* supervise_meaning =
    "Add the guards that keep the task from dead ends, and from stopping an uncontrollable event";

/// Whether the options are on screen: the user has asked for them, or one of them is in use.
bool shows_options(const Screen& screen);
/// What a link is, and the rarer choices where they apply; or only the button that leads to them.
void draw_options(Screen& screen, Flow& flow);

void draw_notices(Screen& screen, Flow& flow);

/// The verdict in one sentence, or the error that stands in its way.
class VerdictBanner {
public:
  void draw(Screen& screen, Flow& flow);
  /// Below a banner that has no room for them: its buttons and its caveat.
  static void draw_sequel(Screen& screen, Flow& flow);

private:
  void draw_waiting(Screen& screen, Flow& flow, const Progress& progress, const std::string& doing) const;

  /// The banner keeps its height until the next verdict, so that the page does not jump twice.
  float height_ = 0;
};

} // namespace laconic::web
