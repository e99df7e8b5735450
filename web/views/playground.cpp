#include "playground.hpp"

#include "web/widgets/splitter.hpp"

namespace laconic::web {

Colour Playground::name_colour(char kind, std::string_view name) const {
  const auto& readable = work_.document().readable();
  if (!readable || kind == markup::state) {
    return ui_.colours.ink;
  }
  const Model& model = readable->model;
  if (kind == markup::agent) {
    return model.team.agents.has(name) ? ui_.colours.of(model.team.agents.find(name)) : ui_.colours.ink;
  }
  const Look look = owner_look(model.team, model.events.find(name));
  return ui_.colours.of(look.tone, look.agent);
}

void Playground::follow_document() {
  const Document& document = work_.document();
  const std::uint64_t fingerprint = document.good() ? document.good()->fingerprint : 0;
  if (std::exchange(fingerprint_, fingerprint) != fingerprint || shown_work_ != document.work()) {
    std::erase_if(views_, [](const auto& view) { return !entry_of({view.first}).edits; });
  }
  if (std::exchange(shown_work_, document.work()) != document.work()) {
    opened_ += has_typed_ ? 0 : 1;
    screen_.forget_graphs();
    views_.clear();
    exercise_.start_afresh();
    grid_ = {};
    screen_.shows_options = false;
  }
}

void Playground::handle_keys() {
  if (work_.sheet == Sheet::examples && work_.shelf.last_removed() != nullptr && ui_.take_key("Ctrl+z")) {
    work_.shelf.undo_removal();
  } else if (ui_.take_key("Ctrl+z")) {
    work_.undo();
  } else if (ui_.take_key("Ctrl+Shift+z") || ui_.take_key("Ctrl+y")) {
    work_.redo();
  } else if (work_.sheet != Sheet::none && ui_.take_key("Escape")) {
    work_.sheet = Sheet::none;
  } else if (is_presenting() && work_.sheet == Sheet::none) {
    handle_presenters_keys();
  }
}

void Playground::handle_presenters_keys() {
  if (ui_.take_key("Escape")) {
    work_.route.presenting = false;
    ui_.output.focus = "Present";
  }
  const std::vector<const ViewEntry*> tabs = tabs_of_views();
  for (std::size_t index = 0; index < tabs.size(); ++index) {
    if (ui_.take_key(std::to_string(index + 1))) {
      work_.enter(tabs[index]->view);
    }
  }
  // A clicker sends these. Whatever has the focus, they must never end the talk.
  std::string& key = ui_.input.key;
  key = key == " " || key == "PageDown" ? "Next" : (key == "PageUp" ? "Previous" : key);
}

void Playground::turn_the_page(int direction) {
  std::vector talk{View::check, View::fewest, View::step, View::compare};
  if (work_.route.mode.delay) {
    std::erase(talk, View::step);
  }
  const std::ptrdiff_t here = std::find(talk.begin(), talk.end(), work_.route.view) - talk.begin();
  const std::ptrdiff_t next = here + direction;
  if (here < std::ssize(talk) && next >= 0 && next < std::ssize(talk) && (direction < 0 || !screen_.scene.awaited)) {
    work_.enter(talk[static_cast<std::size_t>(next)]);
    work_.starts_playing = false;
    work_.route.step = direction < 0 ? no_index : 0;
  }
}

float Playground::magnification(Vec screen) const {
  // The view gets about the room that it has beside the side panel of a laptop.
  constexpr Vec room{1024, 640};
  return is_presenting() ? std::clamp(std::min(screen.x / room.x, screen.y / room.y), 1.0F, 3.0F) : 1;
}

void Playground::draw_sheet(Rect rect) {
  constexpr float widest = 1060;
  const Sheet sheet = work_.sheet;
  if (work_.route.embed) {
    ui_.output.content_height = ui_.input.given_height;
    ui_.output.scrolls_up = ui_.output.scrolls_down = true;
  }
  const std::array<std::string, 9> titles{
      "", "Examples", "Open", "Export", "Share", "A short tour", "Learn", "Assignment", screen_.figure.title};
  const float margin = std::max(12.0F, sheet == Sheet::figure ? 0 : (rect.w - widest) / 2);
  Rect header = rect.cut_top(52).inset(margin, 10);
  const Rect close = header.cut_right(78);
  ui_.mirror({"main", "main", {}, {}});
  write_line(ui_, header, titles.at(static_cast<std::size_t>(sheet)), {19, true}, ui_.colours.ink);
  ui_.mirror({"heading", "sheet title", plain(titles.at(static_cast<std::size_t>(sheet))), header});
  if (button(ui_, close, {.label = "Close", .icon = Icon::cross})) {
    work_.later([this] { work_.sheet = Sheet::none; });
  }
  ui_.scroll("sheet " + std::to_string(static_cast<int>(sheet)), rect, {margin, 4}, [&](Flow& flow) {
    draw_notices(screen_, flow);
    const std::array<std::function<void()>, 8> bodies{
        [&] { draw_examples_sheet(screen_, flow); }, [&] { import_sheet_.draw(screen_, flow); },
        [&] { export_sheet_.draw(screen_, flow); },  [&] { share_sheet_.draw(screen_, flow); },
        [&] { draw_help_sheet(screen_, flow); },     [&] { draw_learn_sheet(screen_, flow); },
        [&] { draw_teach_sheet(screen_, flow); },    [&] { draw_figure_sheet(screen_, flow, rect.bottom() - 12); }};
    bodies.at(static_cast<std::size_t>(sheet) - 1)();
  });
}

void Playground::main_column(const Rect& rect, Vec padding, const std::function<void(Flow&, float)>& body) {
  ui_.mirror({"main", "main", {}, {}});
  ui_.scroll("main " + std::to_string(opened_), rect, padding,
             [&](Flow& flow) { body(flow, flow.y + rect.h - 2 * padding.y); });
}

void Playground::draw_side_panel(const Rect& side) {
  ui_.canvas.box(side, ui_.colours.paper);
  ui_.canvas.box({side.right() - 1, side.y, 1, side.h}, ui_.colours.border);
  ui_.mirror({"complementary", "side", "The task", {}});
  ui_.scroll("side " + std::to_string(opened_), side, {16, 14}, [&](Flow& flow) {
    const float bottom = flow.y + side.h - 28;
    const PaneSize table{.usual = side.h * (work_.assigning_owners ? 0.4F : 0.3F), .least = 80, .most = side.h - 200};
    draw_task_title(screen_, flow);
    const bool scrolls = grid_.draw(screen_, flow, pane_size(ui_, "Height of the grid", table));
    if (!work_.assigning_owners) {
      draw_options(screen_, flow);
    }
    if (scrolls) {
      flow.y -= 6;
      pane_edge(ui_, "Height of the grid", Between::rows, flow.take(12), table);
    }
    draw_editor(screen_, flow, bottom);
  });
}

void Playground::draw_view(Flow& flow, float bottom) {
  const Document& document = work_.document();
  const ViewEntry& entry = entry_of(work_.route.view);

  if (entry.edits ? !document.readable() : work_.task() == nullptr) {
    return;
  }
  const float top = flow.y;
  Board board(ui_, flow, bottom);
  ui_.scoped("view " + entry.view.name, [&] {
    if (work_.is_locked()) {
      exercise_.draw(screen_, board, grid_);
      return;
    }
    ViewInstance& view = views_[entry.view.name];
    view = view ? view : entry.create();
    view(screen_, board);
  });
  if (document.error() && !(entry.edits && document.is_readable())) {
    ui_.canvas.box({flow.x - 2, top - 2, flow.w + 4, flow.y - top + 4}, ui_.colours.page.faded(0.55F));
  }
}

void Playground::draw_status(Flow& flow) {
  draw_notices(screen_, flow);
  if (!work_.is_locked() || work_.document().error() || !work_.link_problem().empty()) {
    verdict_.draw(screen_, flow);
  }
}

void Playground::draw_tabs_and_view(Flow& flow, float bottom) {
  if (!work_.is_locked()) {
    VerdictBanner::draw_sequel(screen_, flow);
    draw_tabs(screen_, flow);
  }
  draw_view(flow, bottom);
}

void Playground::draw_desk(Rect page) {
  if (sidebar_open() || work_.assigning_owners) {
    // The events of real plants have long names, which would leave the grid room for two agents.
    const auto& readable = work_.document().readable();
    const bool is_plant = readable && readable->model.parts.size() > 8 && readable->model.team.agents.size() > 3;
    const PaneSize width{.usual = std::clamp(page.w * (is_plant ? 0.34F : 0.27F), 300.0F, is_plant ? 620.0F : 440.0F),
                         .least = 280,
                         .most = page.w - 400};
    draw_side_panel(page.cut_left(pane_size(ui_, "Width of the side panel", width)));
    pane_edge(ui_, "Width of the side panel", Between::columns, {page.x + 1, page.y, 10, page.h}, width);
  }
  main_column(page, {14, 12}, [&](Flow& flow, float bottom) {
    if (ui_.input.size.x < least_width_for_tagline) {
      say(ui_, flow, tagline, prose::note);
    }
    draw_status(flow);
    draw_tabs_and_view(flow, bottom);
  });
}

void Playground::draw_one_column(Rect page) {
  const auto grid_card = [&](Flow& flow, bool with_text) {
    plain_card(ui_, flow, "side", [&](Flow& card) {
      grid_.draw(screen_, card, page.h * 0.5F);
      if (with_text) {
        draw_options(screen_, card);
        editor_ = Rect{card.x, card.y, card.w, 300};
        draw_editor(screen_, card, card.y + editor_->h);
      }
    });
  };
  main_column(page, {10, 10}, [&](Flow& flow, float bottom) {
    if (!work_.is_locked() && work_.route.view == View::check) {
      say(ui_, flow, tagline, prose::note);
    }
    draw_task_title(screen_, flow, work_.route.view == View::check);
    ui_.pin(
        flow, [&](Flow& head) { draw_status(head); },
        [&](Flow& rest) {
          if (work_.assigning_owners) {
            grid_card(rest, false);
          }
          draw_tabs_and_view(rest, work_.is_locked() ? bottom : rest.y + 660);
          rest.y += 10;
          if (!work_.assigning_owners && !work_.is_locked()) {
            grid_card(rest, true);
          }
        });
  });
}

void Playground::draw_presentation(Rect page) {
  Rect footer = page.cut_bottom(26).inset(12, 0);
  footer.y -= 3;
  main_column(page, {12, 8}, [&](Flow& flow, float bottom) {
    draw_status(flow);
    draw_view(flow, bottom);
  });
  const Button stop{.label = "Stop presenting", .style = Button::Style::quiet, .hint = "Or press Escape"};
  if (button(ui_, footer.cut_right(button_width(ui_, stop)), stop)) {
    work_.route.presenting = false;
  }
  const std::string keys = "Space goes on; 1 to 6 change the view";
  write_line(ui_, footer.cut_right(line_width(ui_, keys, {12}) + 16), keys, {12}, ui_.colours.muted);
  write_line(ui_, footer, work_.task() != nullptr ? work_.task()->title : "", {12}, ui_.colours.muted);
}

void Playground::draw_embed(Rect page) {
  constexpr Vec padding{10, 8};
  main_column(page, padding, [&](Flow& flow, float) {
    const float top = flow.y - padding.y;
    draw_embed_header(screen_, flow, work_.is_locked() ? nullptr : &embed_grid_open_);
    // Above the verdict, whose height changes with every link.
    if (embed_grid_open_ && !work_.is_locked() && work_.link_problem().empty()) {
      plain_card(ui_, flow, "links", [&](Flow& card) {
        grid_.draw(screen_, card, 420);
        draw_options(screen_, card);
      });
    }
    draw_status(flow);
    if (work_.link_problem().empty()) {
      draw_tabs_and_view(flow, top + ui_.input.given_height - padding.y);
    }
    // While results are awaited, the content is shorter than it is about to be.
    const float height = flow.y + padding.y - top;
    ui_.output.content_height = ui_.awaits_results && height < page.h ? 0 : height;
  });
}

void Playground::move_focus_with_sheet() {
  if (const Sheet before = std::exchange(shown_sheet_, work_.sheet); before != work_.sheet) {
    share_sheet_ = {};
    focus_before_sheet_ = before == Sheet::none ? ui_.input.focused : focus_before_sheet_;
    ui_.output.focus = focus_before_sheet_.empty() ? "" : (work_.sheet == Sheet::none ? focus_before_sheet_ : "Close");
  }
}

void Playground::draw() {
  constexpr float least_desk_width = 800;
  ui_.colours = palette(is_dark());
  ui_.name_colour = [this](char kind, std::string_view name) { return name_colour(kind, name); };
  follow_document();
  // In one column, the view above the editor changes its height with the text.
  if (const auto editor = std::exchange(editor_, std::nullopt); std::exchange(has_typed_, false) && editor) {
    ui_.keep_in_place("editor", *editor);
  }
  handle_keys();
  const ViewEntry& entry = entry_of(work_.route.view);
  work_.route.view = entry.edits && (work_.route.embed || work_.is_locked()) ? View::check : entry.view;
  screen_.scene = work_.task() != nullptr ? scene_of(work_) : Scene{{}, work_.route.mode};

  Rect page{0, 0, ui_.input.size.x, ui_.input.size.y};
  // An exercise has no side panel: the text, with its comments, may hold the answer.
  const bool is_desk = page.w >= least_desk_width && !work_.is_locked();
  const bool presenting = is_presenting();
  ui_.canvas.box(page, ui_.colours.page);
  if (!work_.route.embed && !presenting) {
    draw_top_bar(screen_, page.cut_top(page.w < 640 ? 78 : 50), is_dark(), is_desk ? &sidebar_open() : nullptr);
  }
  if (work_.sheet != Sheet::none) {
    draw_sheet(page);
  } else if (work_.route.embed) {
    draw_embed(page);
  } else if (presenting) {
    draw_presentation(page);
  } else if (is_desk) {
    draw_desk(page);
  } else {
    draw_one_column(page);
  }
  if (const int direction = ui_.take_key("Next") ? 1 : (ui_.take_key("Previous") ? -1 : 0); direction != 0) {
    turn_the_page(direction);
  }
  move_focus_with_sheet();
}

} // namespace laconic::web
