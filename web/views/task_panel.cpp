#include "frame_parts.hpp"
#include "web/app/gallery.hpp"

namespace laconic::web {

void draw_task_title(Screen& screen, Flow& flow, bool with_description) {
  const auto& readable = screen.work.document().readable();
  const std::string title = readable ? readable->model.title : "";
  say(screen.ui, flow, title.empty() ? "Untitled task" : shortened(title, 200), {{16, true}, Tone::plain, "heading"},
      3);
  // An example's description gives its answer away.
  const bool spoils = screen.work.is_locked() && readable && is_example_description(readable->model.description);
  if (with_description && !spoils && readable && !readable->model.description.empty()) {
    say(screen.ui, flow, shortened(readable->model.description, 1000), prose::aside, 4);
  }
  flow.y += 6;
}

void draw_rules(Screen& screen, Flow& flow) {
  Route& route = screen.work.route;
  Row row(screen.ui, flow, 10);
  const auto toggle = [&](const char* label, bool& value, const char* hint) {
    if (row.button({.label = label, .pressed = value, .hint = hint})) {
      screen.work.later([&value] { value = !value; });
    }
  };
  toggle("One-way links", route.mode.one_way, "A listener cannot hold an event back, as with a radio message");
  toggle("Observer", route.mode.observer, "Make local tasks by the subset construction, not by merging states");
  toggle("Keep links", route.keep_links, "The methods may add links, but drop none");
}

void draw_editor(Screen& screen, Flow& flow, float bottom) {

  constexpr float least_height = 220;
  const Rect rect = flow.take(std::max(least_height, bottom - flow.y));
  screen.ui.mirror({"editor", "editor", "The task as text", rect});
}

} // namespace laconic::web
