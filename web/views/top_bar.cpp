#include "frame_parts.hpp"
#include "view_registry.hpp"

namespace laconic::web {
namespace {

constexpr const char* long_tagline = "Split a team's task among its agents, with the fewest communication links.";

/// Two agents and the one message between them.
void draw_logo(Ui& ui, Rect& bar) {
  const Vec centre = bar.cut_left(34).centre();
  ui.canvas.box({centre.x - 14, centre.y - 14, 28, 28}, ui.colours.accent, 8);
  ui.canvas.line({{centre.x - 5, centre.y + 5}, {centre.x + 3, centre.y - 3}}, ui.colours.paper, 2);
  ui.canvas.ellipse({centre.x - 5.5F, centre.y + 5.5F}, {4, 4}, ui.colours.paper);
  ui.canvas.ellipse({centre.x + 5.5F, centre.y - 5.5F}, {3.4F, 3.4F}, no_colour, ui.colours.paper, 2);
  write_line(ui, bar.cut_left(92).inset(5, 0), "Laconic", {18, true}, ui.colours.ink);
}

void sheet_button(Screen& screen, Rect& bar, const std::string& label, Sheet sheet) {
  Workspace& work = screen.work;
  const Button control{.label = label, .style = Button::Style::quiet, .pressed = work.sheet == sheet};
  if (button(screen.ui,
             bar.cut_left(button_width(screen.ui, control) -
                          (screen.ui.input.size.x < 480 ? (screen.ui.input.size.x < 380 ? 14 : 4) : 0)),
             control)) {
    work.sheet = work.sheet == sheet ? Sheet::none : sheet;
  }
}

} // namespace

void draw_top_bar(Screen& screen, Rect rect, bool is_dark, bool* sidebar_open) {
  Ui& ui = screen.ui;
  Workspace& work = screen.work;
  ui.canvas.box(rect, ui.colours.paper);
  ui.canvas.box({rect.x, rect.bottom() - 1, rect.w, 1}, ui.colours.border);
  ui.mirror({"banner", "banner", {}, {}});
  Rect bar = rect.cut_top(std::min(rect.h, 50.0F)).inset(10, 9);
  // On a phone the menu has a line of its own.
  Rect second_line = Rect{rect.x, rect.y - 8, rect.w, 32}.inset(6, 0);
  draw_logo(ui, bar);
  Rect& menu = rect.h > 0 ? second_line : bar;
  // A student's exercise leads nowhere else.
  if (!work.is_locked() || !work.route.learn.empty()) {
    sheet_button(screen, menu, "Learn", Sheet::learn);
    sheet_button(screen, menu, "Examples", Sheet::examples);
  }
  if (!work.is_locked()) {
    const Button open{.label = "Open",
                      .style = Button::Style::quiet,
                      .hint = "Open a task or an automaton; you can also drop or paste one"};
    if (button(ui, menu.cut_left(button_width(ui, open)), open)) {
      work.host.choose_files();
    }
    sheet_button(screen, menu, "Export", Sheet::exporting);
  }
  sheet_button(screen, menu, "Share", Sheet::share);
  sheet_button(screen, menu, "Help", Sheet::help);

  Rect tools = bar.cut_right(sidebar_open != nullptr ? 144 : 108);
  const Button present{.label = "Present",
                       .style = Button::Style::quiet,
                       .hint = "Show only the view and its sentence, large enough for a projector"};
  const Rect present_at = bar.cut_right(sidebar_open != nullptr ? button_width(ui, present) : 0);
  if (sidebar_open != nullptr) {
    if (ui.input.size.x >= least_width_for_tagline) {
      const std::string sentence = line_width(ui, long_tagline, {13}) + 40 < bar.w ? long_tagline : tagline;
      write_line(ui, bar, sentence, {13}, ui.colours.muted, 0.5F);
      ui.mirror({"text", "tagline", sentence, bar});
    }
    if (button(ui, present_at, present)) {
      work.later([&work] {
        work.route.presenting = true;
        work.sheet = Sheet::none;
      });
    }
  }
  const auto tool = [&](const Button& control) { return button(ui, tools.cut_left(36).inset(1, 0), control); };
  if (tool(icon_button("Undo", Icon::undo, work.document().can_undo()))) {
    work.undo();
  }
  if (tool(icon_button("Redo", Icon::redo, work.document().can_redo()))) {
    work.redo();
  }
  if (sidebar_open != nullptr && tool({.label = *sidebar_open ? "Hide the side panel" : "Show the side panel",
                                       .style = Button::Style::icon,
                                       .icon = Icon::sidebar,
                                       .key = "sidebar"})) {
    *sidebar_open = !*sidebar_open;
  }
  if (tool({.label = is_dark ? "Light theme" : "Dark theme",
            .style = Button::Style::icon,
            .icon = Icon::theme,
            .key = "theme"})) {
    work.route.theme = is_dark != ui.input.system_dark ? Theme::system : (is_dark ? Theme::light : Theme::dark);
  }
}

void draw_embed_header(Screen& screen, Flow& flow, bool* grid_open) {
  Ui& ui = screen.ui;
  Route outside = screen.work.route;
  outside.embed = false;
  const std::string url = screen.work.share_url(outside);
  const Button open{.label = flow.w < 480 ? "Open" : "Open in the playground",
                    .style = Button::Style::quiet,
                    .icon = Icon::enlarge,
                    .url = url.empty() ? screen.work.base_url() : url,
                    .name = "Open in the playground"};
  Rect line = flow.take(control_height, 6);
  const Rect open_at = line.cut_right(button_width(ui, open));
  const Rect grid_at = line.cut_right(grid_open != nullptr ? 60 : 0);
  const std::string title =
      screen.work.task() != nullptr && !screen.task().title.empty() ? screen.task().title : "Laconic";
  write_line(ui, line.inset(2, 0), title, {14, true}, ui.colours.ink);
  ui.mirror({"heading", "title", title, line});
  if (grid_open != nullptr &&
      button(ui, grid_at,
             {.label = "Links", .style = Button::Style::quiet, .pressed = *grid_open, .hint = "Show who hears what"})) {
    *grid_open = !*grid_open;
  }
  button(ui, open_at, open);
  draw_description(screen, flow);
}

void draw_tabs(Screen& screen, Flow& flow) {
  Ui& ui = screen.ui;
  std::vector<Button> tabs;
  std::vector<View> views;
  float natural = 0;
  const ViewEntry* current = &entry_of(screen.work.route.view);
  current -= current->shares_tab ? 1 : 0;
  for (const ViewEntry* tab : tabs_of_views()) {
    if (const ViewEntry& entry = *tab; !entry.edits || !screen.work.route.embed) {
      views.push_back(entry.view);
      tabs.push_back({.label = flow.w < 480 && !entry.short_label.empty() ? entry.short_label : entry.label,
                      .style = Button::Style::tab,
                      .pressed = tab == current,
                      .hint = entry.hint,
                      .name = entry.label});
      natural += button_width(ui, tabs.back());
    }
  }
  flow.y -= 4;
  Rect line = flow.take(34, 12);
  ui.canvas.box({line.x, line.bottom() + 1, line.w, 1}, ui.colours.border);
  const float squeeze = std::min(1.0F, line.w / natural);
  for (std::size_t index = 0; index < tabs.size(); ++index) {
    if (button(ui, line.cut_left(button_width(ui, tabs[index]) * squeeze), tabs[index])) {
      screen.work.later([&screen, view = views[index]] { screen.work.enter(view); });
    }
  }
}

} // namespace laconic::web
