#include "frame_parts.hpp"
#include "web/app/gallery.hpp"

namespace laconic::web {

void draw_task_title(Screen& screen, Flow& flow, bool with_description) {
  const auto& readable = screen.work.document().readable();
  const std::string title =
      readable ? readable->model.title : (screen.work.document().awaits_meaning() ? "Opening…" : "");
  say(screen.ui, flow, title.empty() ? "Untitled task" : shortened(title, 200), {{16, true}, Tone::plain, "heading"},
      3);
  // An example's description gives its answer away.
  const bool spoils = screen.work.is_locked() && readable && is_example_description(readable->model.description);
  if (with_description && !spoils && readable && !readable->model.description.empty()) {
    say(screen.ui, flow, shortened(readable->model.description, 1000), prose::aside, 4);
  }
  flow.y += 6;
}

std::string link_meaning(Mode mode) {
  if (mode.delay) {
    return "Messages take any time, as on a real network.";
  }
  return mode.one_way ? "A listener is told at once, and has no veto."
                      : "A listener hears at once, and may veto the event.";
}

void draw_link_rules(Screen& screen, Flow& flow, bool& shows_more) {
  Workspace& work = screen.work;
  Route& route = work.route;
  shows_more = shows_more || route.mode.observer || route.keep_links;
  {
    Row row(screen.ui, flow, 3, 2);
    if (flow.w > 310) {
      row.text("A link is", prose::note);
    }
    const std::vector<std::string> hints{link_meaning({}), link_meaning({.one_way = true}),
                                         link_meaning({.delay = true})};
    const std::size_t current = route.mode.delay ? 2 : (route.mode.one_way ? 1 : 0);
    if (const auto chosen = row.segments("A link is", {"The paper's", "Instant", "Delayed"}, current, hints)) {
      work.later([&route, kind = *chosen] {
        route.mode.one_way = kind == 1;
        route.mode.delay = kind == 2;
      });
    }
    if (!shows_more && row.button(icon_button("More options", Icon::plus))) {
      shows_more = true;
    }
  }
  say(screen.ui, flow, link_meaning(route.mode), prose::note, 8);
  if (!shows_more) {
    return;
  }
  Row row(screen.ui, flow);
  const auto toggle = [&](const char* label, bool& value, const char* hint) {
    if (row.button({.label = label, .pressed = value, .hint = hint})) {
      work.later([&value] { value = !value; });
    }
  };
  toggle("Observer", route.mode.observer,
         "Each agent tracks every state that the task may be in, instead of merging states as the paper does");
  toggle("Keep links", route.keep_links, "The methods may add links, but drop none");
  if (work.task() != nullptr && !screen.shown().style.has_papers_details && !work.document().error()) {
    Selection selection;
    selection.supervise = row.button({.label = "Supervise", .hint = supervise_meaning});
    selection.compose = row.button({.label = "Multiply out", .hint = "Open the product of the parts as one automaton"});
    if (selection.supervise || selection.compose) {
      work.later([&work, selection] { work.reread(selection); });
    }
  }
}

void draw_editor(Screen& screen, Flow& flow, float bottom) {

  constexpr float least_height = 130;
  const Rect rect = flow.take(std::max(least_height, bottom - flow.y));
  screen.ui.mirror({"editor", "editor", "The task as text", rect});
}

} // namespace laconic::web
