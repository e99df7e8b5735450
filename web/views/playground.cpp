#include "playground.hpp"

#include "frame_parts.hpp"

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
    screen_.replay.reset();
    overlay_.reset();
  }
  if (std::exchange(shown_work_, document.work()) != document.work()) {
    screen_.forget_graphs();
    views_.clear();
    exercise_ = {};
    grid_ = {};
  }
}

void Playground::handle_keys() {
  if (ui_.take_key("Ctrl+z")) {
    work_.undo();
  } else if (ui_.take_key("Ctrl+Shift+z") || ui_.take_key("Ctrl+y")) {
    work_.redo();
  } else if (work_.sheet != Sheet::none && ui_.take_key("Escape")) {
    work_.sheet = Sheet::none;
  }
}

void Playground::draw_sheet(Rect rect) {
  constexpr float widest = 1060;
  const Sheet sheet = work_.sheet;
  const std::array<std::string, 7> titles{
      "", "Examples", "Open", "Export", "Share", "A short tour", screen_.figure.title};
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
    const std::array<std::function<void()>, 6> bodies{
        [&] { draw_examples_sheet(screen_, flow); }, [&] { import_sheet_.draw(screen_, flow); },
        [&] { draw_export_sheet(screen_, flow); },   [&] { draw_share_sheet(screen_, flow); },
        [&] { draw_help_sheet(screen_, flow); },     [&] { draw_figure_sheet(screen_, flow, rect.bottom() - 12); }};
    bodies.at(static_cast<std::size_t>(sheet) - 1)();
  });
}

void Playground::draw_side_panel(Flow& flow, float bottom) {
  grid_.draw(screen_, flow, overlay_);
  draw_rules(screen_, flow);
  draw_editor(screen_, flow, bottom);
}

void Playground::draw_view(Board& board) {
  const Document& document = work_.document();
  const ViewEntry& entry = entry_of(work_.route.view);
  const bool drawing = entry.edits;
  work_.shown.clear();
  if (drawing ? !document.readable() : work_.task() == nullptr) {
    return;
  }
  const float top = board.flow.y;
  if (work_.is_locked()) {
    exercise_.draw(screen_, board, grid_);
  } else {
    ViewInstance& view = views_[entry.view.name];
    view = view ? view : entry.create();
    view(screen_, board);
  }
  if (drawing ? !document.is_readable() : document.error().has_value()) {
    ui_.canvas.box({board.flow.x - 2, top - 2, board.flow.w + 4, board.flow.y - top + 4},
                   ui_.colours.page.faded(0.55F));
  }
}

void Playground::draw_main(Flow& flow, float bottom, bool holds_grid) {
  draw_notices(screen_, flow);
  if (!work_.is_locked() || work_.document().error() || !work_.link_problem().empty()) {
    draw_verdict(screen_, flow);
  }
  if (work_.route.embed && !work_.link_problem().empty()) {
    return;
  }
  if (holds_grid && !work_.is_locked()) {
    plain_card(ui_, flow, "links", [&](Flow& card) { grid_.draw(screen_, card, overlay_); });
  }
  if (!work_.is_locked()) {
    draw_tabs(screen_, flow);
  }
  Board board(ui_, flow, bottom);
  ui_.scoped("view " + work_.route.view.name, [&] { draw_view(board); });
}

void Playground::draw() {
  constexpr float stacking_width = 800;
  ui_.colours = palette(is_dark());
  ui_.name_colour = [this](char kind, std::string_view name) { return name_colour(kind, name); };
  const ViewEntry& entry = entry_of(work_.route.view);
  work_.route.view = entry.edits && (work_.route.embed || work_.is_locked()) ? View::check : entry.view;
  follow_document();
  handle_keys();
  screen_.overlay.reset();

  Rect page{0, 0, ui_.input.size.x, ui_.input.size.y};
  const bool embed = work_.route.embed;
  // An exercise has no side panel: the text, with its comments, may hold the answer.
  const bool stacked = page.w < stacking_width || work_.is_locked();
  const std::string main_name = "main " + std::to_string(shown_work_);
  ui_.canvas.box(page, ui_.colours.page);
  if (!embed) {
    draw_top_bar(screen_, page.cut_top(page.w < 640 ? 78 : 50), is_dark(), stacked ? nullptr : &sidebar_open_);
  }
  if (work_.sheet != Sheet::none) {
    draw_sheet(page);
  } else if (embed) {
    ui_.mirror({"main", "main", {}, {}});
    ui_.scroll(main_name, page, {10, 8}, [&](Flow& flow) {
      const float bottom = flow.y + page.h - 16;
      draw_embed_header(screen_, flow, work_.is_locked() ? nullptr : &embed_grid_open_);
      draw_main(flow, bottom, embed_grid_open_);
    });
  } else if (stacked) {
    ui_.mirror({"main", "main", {}, {}});
    ui_.scroll(main_name, page, {10, 12}, [&](Flow& flow) {
      draw_task_title(screen_, flow, work_.route.view == View::check);
      draw_main(flow, work_.is_locked() ? page.bottom() - 24 : flow.y + 720, work_.assigning_owners);
      flow.y += 10;
      if (!work_.assigning_owners && !work_.is_locked()) {
        plain_card(ui_, flow, "side", [&](Flow& card) { draw_side_panel(card, card.y + 300); });
      }
    });
  } else {
    if (sidebar_open_ || work_.assigning_owners) {
      const Rect side = page.cut_left(std::clamp(page.w * 0.27F, 300.0F, 440.0F));
      ui_.canvas.box(side, ui_.colours.paper);
      ui_.canvas.box({side.right() - 1, side.y, 1, side.h}, ui_.colours.border);
      ui_.mirror({"complementary", "side", "The task", {}});
      ui_.scroll("side " + std::to_string(shown_work_), side, {16, 14}, [&](Flow& flow) {
        const float bottom = flow.y + side.h - 28;
        draw_task_title(screen_, flow);
        draw_side_panel(flow, bottom);
      });
    }
    ui_.mirror({"main", "main", {}, {}});
    ui_.scroll(main_name, page, {14, 12}, [&](Flow& flow) { draw_main(flow, flow.y + page.h - 24, false); });
  }

  if (std::exchange(overlay_, screen_.overlay) != screen_.overlay) {
    ui_.redraw();
  }
  // The keyboard follows a sheet in, and back out.
  if (const Sheet before = std::exchange(shown_sheet_, work_.sheet); before != work_.sheet) {
    focus_before_sheet_ = before == Sheet::none ? ui_.input.focused : focus_before_sheet_;
    ui_.output.focus = focus_before_sheet_.empty() ? "" : (work_.sheet == Sheet::none ? focus_before_sheet_ : "Close");
  }
}

} // namespace laconic::web
