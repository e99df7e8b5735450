#include "core/drawing/lettering.hpp"
#include "sheets.hpp"
#include "web/app/gallery.hpp"

namespace laconic::web {
namespace {

void draw_example_card(Screen& screen, Flow& flow, const Example& example, float height) {
  Ui& ui = screen.ui;
  const Rect rect = flow.take(height, 10);
  const Touch touch = ui.control({"button", ui.unique_id(example.title), example.title, rect, {}, example.description});
  const bool current = example.file.text == screen.work.document().text();
  ui.canvas.box(rect, ui.colours.accent.over(ui.colours.paper, touch.hovered ? 0.05F : 0), 10,
                current || touch.hovered ? ui.colours.accent : ui.colours.border);
  Flow inside{rect.x + 14, rect.y + 11, rect.w - 28};
  say(ui, inside, example.title, {{14, true}, Tone::plain, nullptr}, 3);
  say(ui, inside, example.description, {{13}, Tone::muted, nullptr});
  if (touch.clicked) {
    screen.work.later([&work = screen.work, &example] { work.open_example(example.file.name); });
  }
}

void draw_shelf(Screen& screen, Flow& flow, Example::Shelf shelf, const std::string& heading) {
  constexpr float least_width = 290;
  Ui& ui = screen.ui;
  std::vector<const Example*> examples;
  for (const Example& example : gallery()) {
    if (example.shelf == shelf) {
      examples.push_back(&example);
    }
  }
  say(ui, flow, heading, prose::heading, 8);
  const auto across = std::clamp<std::size_t>(static_cast<std::size_t>((flow.w + 10) / (least_width + 10)), 1, 3);
  for (std::size_t first = 0; first < examples.size(); first += across) {
    const std::size_t count = std::min(across, examples.size() - first);
    const float room = (flow.w + 10) / static_cast<float>(across) - 38;
    float height = 0;
    for (const Example* example : std::span(examples).subspan(first, count)) {
      height = std::max(height, 26 + prose_height(ui, room, example->title, {14, true}) +
                                    prose_height(ui, room, example->description, {13}));
    }
    columns(flow, across, 0, [&](Flow& column, std::size_t index) {
      if (index < count) {
        draw_example_card(screen, column, *examples[first + index], height);
      }
    });
  }
  flow.y += 8;
}

void draw_saved_list(Screen& screen, Flow& flow, const std::vector<SavedWork>& all) {
  Workspace& work = screen.work;
  std::vector<std::string> titles;
  titles.reserve(all.size());
  for (const SavedWork& saved : all) {
    titles.push_back(saved.title.empty() ? "Untitled task" : one_line(saved.title));
  }
  titles = shortened_apart(titles, 36);
  Row row(screen.ui, flow, 8, 2);
  for (std::size_t index = 0; index < all.size(); ++index) {
    const std::string& key = all[index].key;
    const std::string label =
        titles[index] + " · " + (work.shelf.is_unkept(key) ? "only in this tab" : all[index].when);
    Rect place = row.take(button_width(screen.ui, {label}) + 42);
    place.cut_right(10);
    const Rect end = place.cut_right(32);
    if (button(screen.ui, place, {label})) {
      work.later([&work, key] { work.open_saved(key); });
    }
    if (button(screen.ui, end, icon_button("Delete " + label, Icon::cross))) {
      work.later([&work, key] { work.shelf.remove(key); });
    }
  }
}

void draw_saved_work(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  const std::vector<SavedWork>& all = work.shelf.all();
  say(screen.ui, flow, "Your work", prose::heading, 8);
  {
    Row row(screen.ui, flow);
    if (row.button({"New task", Button::Style::primary, Icon::plus})) {
      work.later([&work] { work.open_blank(); });
    }
    if (!all.empty() &&
        row.button({.label = "Download all my work", .hint = "One file, which Open reads back in any browser"})) {
      work.host.download_saved(all);
    }
    const SavedWork* removed = work.shelf.last_removed();
    if (removed != nullptr && row.button({.label = "Bring back “" + shortened(one_line(removed->title), 32) + "”",
                                          .icon = Icon::undo,
                                          .name = "Undo the deletion"})) {
      work.later([&work] { work.shelf.undo_removal(); });
    }
    if (removed != nullptr) {
      row.text("until you reload or close this tab", prose::note);
    }
  }
  draw_saved_list(screen, flow, all);
  if (!all.empty() && work.host.storage() != Host::Storage::lasting) {
    say(screen.ui, flow,
        work.host.storage() == Host::Storage::blocked
            ? "This browser keeps nothing for Laconic. Download your work before you close the tab."
            : "This browser may clear your work; Safari does so after a week without a visit. Download it to be safe.",
        prose::note);
  }
  flow.y += 10;
}

} // namespace

void draw_examples_sheet(Screen& screen, Flow& flow) {
  draw_saved_work(screen, flow);
  draw_shelf(screen, flow, Example::Shelf::paper, "From the paper");
  draw_shelf(screen, flow, Example::Shelf::realistic, "Realistic tasks");
  draw_shelf(screen, flow, Example::Shelf::parts,
             "Tasks in parts: small machines and rules, in place of one large automaton");
  draw_shelf(screen, flow, Example::Shelf::network, "On a real network");
  draw_shelf(screen, flow, Example::Shelf::counterexample, "Where the paper's claims need care");
}

} // namespace laconic::web
