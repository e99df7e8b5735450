#include "core/formats/text/text.hpp"
#include "core/report/explaining.hpp"
#include "frame_parts.hpp"
#include "web/app/gallery.hpp"

namespace laconic::web {

namespace {

/// A field for each `let` line that gives a plain number. The others follow from those.
void draw_constants(Screen& screen, Flow& flow) {
  constexpr std::size_t most_shown = 8;
  const auto& readable = screen.work.document().readable();
  std::size_t shown = 0;
  for (const auto& [name, value] :
       readable && !screen.work.is_locked() ? readable->constants : decltype(readable->constants)()) {
    const auto size = parse_count(std::string_view(value).substr(value.starts_with('-') ? 1 : 0));
    if (!size || ++shown > most_shown) {
      continue;
    }
    const std::int64_t number = static_cast<std::int64_t>(*size) * (value.starts_with('-') ? -1 : 1);
    const auto set = [&screen, name = name](const std::string& text) {
      screen.work.edit([name, text](Edits& edits) { edits.set_constant(name, text); });
    };
    Row row(screen.ui, flow, 4);
    row.text(shortened(name, 16) + " =", prose::small);
    if (const auto typed = text_field(screen.ui, row.take(64), name, value); typed && *typed != value) {
      set(*typed);
    }
    if (row.button({.label = "−", .key = "lower " + name, .name = "Lower " + name})) {
      set(std::to_string(number - 1));
    }
    if (row.button({.label = "+", .key = "raise " + name, .name = "Raise " + name})) {
      set(std::to_string(number + 1));
    }
  }
}

} // namespace

void draw_description(Screen& screen, Flow& flow) {
  const auto& readable = screen.work.document().readable();
  const std::string description = readable ? readable->model.description : "";
  // An example's description gives its answer away, and a page that embeds one has its own words for it.
  const bool is_unwanted = (screen.work.is_locked() || screen.work.route.embed) && is_example_description(description);
  if (!description.empty() && !is_unwanted) {
    say(screen.ui, flow, shortened(description, 1000), screen.work.is_locked() ? prose::body : prose::aside, 4);
  }
}

void draw_task_title(Screen& screen, Flow& flow, bool with_description) {
  const auto& readable = screen.work.document().readable();
  const std::string title =
      readable ? readable->model.title : (screen.work.document().awaits_meaning() ? "Opening…" : "");
  say(screen.ui, flow, title.empty() ? "Untitled task" : shortened(title, 200), {{16, true}, Tone::plain, "heading"},
      3);
  if (with_description) {
    draw_description(screen, flow);
    draw_constants(screen, flow);
  }
  flow.y += 6;
}

bool shows_options(const Screen& screen) {
  const Route& route = screen.work.route;
  return screen.shows_options || screen.scene.mode != Mode() || route.keep_links || route.view == View::draw;
}

void draw_options(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  Route& route = work.route;
  if (!shows_options(screen)) {
    screen.shows_options = Row(screen.ui, flow, 6)
                               .button({.label = "Options",
                                        .style = Button::Style::quiet,
                                        .icon = Icon::plus,
                                        .hint = "Owners, costs, and what a link is"});
    return;
  }
  screen.shows_options = true;
  const Mode mode = screen.scene.mode;
  {
    Row row(screen.ui, flow, 3, 6);
    row.text("Links are", prose::note);
    std::vector<std::string> names;
    std::vector<std::string> hints;
    for (const LinkMeaning& meaning : link_meanings) {
      names.emplace_back(meaning.name);
      hints.emplace_back(meaning.sentence);
    }
    if (const auto chosen = row.segments("Links are", names, meaning_index(mode), hints)) {
      work.later([&work, chosen] {
        work.set_meaning(link_meanings.at(*chosen).mode);
        // The first thing to know is what has become of the task's own links.
        if (work.route.view == View::fewest) {
          work.show(View::check);
        }
      });
    }
  }
  say(screen.ui, flow, link_meaning(mode).sentence, prose::note, 8);
  if (work.task() == nullptr) {
    return;
  }
  const bool is_one_automaton = screen.shown().style.has_papers_details;
  Row row(screen.ui, flow);
  const auto toggle = [&](bool applies, const char* label, bool& value, const char* hint) {
    if ((applies || value) && row.button({.label = label, .pressed = value, .hint = hint})) {
      work.later([&value, &route] {
        value = !value;
        route.start_afresh();
      });
    }
  };
  toggle(is_one_automaton && !mode.delay, "Observer", route.mode.observer,
         "Each agent tracks every state that the task may be in, instead of merging states as the paper does");
  toggle(!screen.task().team.links.empty(), "Keep links", route.keep_links, "The methods may add links, but drop none");
  const std::vector<Part>& parts = screen.task().parts;
  toggle(!mode.delay &&
             std::any_of(parts.begin(), parts.end(), [](const Part& part) { return part.role == Role::plant; }),
         "Trust plants", route.mode.trust_plants,
         "The plants enforce themselves, so the team need enforce only the other parts and rules");
  if (work.document().error() || (is_one_automaton && !screen.task().has_markings)) {
    return;
  }
  if (row.button({.label = "Supervise", .hint = supervise_meaning})) {
    work.later([&work] { work.supervise(); });
  }
  if (!is_one_automaton &&
      row.button({.label = "Multiply out", .hint = "Open the product of the parts as one automaton"})) {
    work.later([&work] { work.reread(selection_with(&Selection::compose)); });
  }
}

void draw_editor(Screen& screen, Flow& flow, float bottom) {

  constexpr float least_height = 130;
  const Rect rect = flow.take(std::max(least_height, bottom - flow.y));
  screen.ui.mirror({"editor", "editor", "The task as text", rect});
}

} // namespace laconic::web
