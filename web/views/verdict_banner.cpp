#include "frame_parts.hpp"
#include "view_registry.hpp"

namespace laconic::web {
namespace {

/// A tinted card with an icon, a sentence, and room for one button: beside the sentence, or below it when narrow.
void banner(Ui& ui, Flow& flow, const std::string& name, Tone tone, Icon icon, const std::string& sentence,
            float button_room, const std::function<void(Row&)>& action) {
  tinted_card(ui, flow, name, tone, [&](Flow& card) {
    const bool beside = card.w > 520;
    const float top = card.y;
    ui.canvas.ellipse({card.x + 11, top + 15}, {11, 11}, ui.colours.of(tone));
    ui.canvas.icon(icon, {card.x + 11, top + 15}, ui.colours.paper, 15);
    Flow text{card.x + 32, top + 4, card.w - 32 - (beside ? button_room : 0)};
    say(ui, text, sentence, {{beside ? 15.0F : 14.0F}, Tone::plain, name == "verdict" ? "status" : "alert"}, 4);
    Flow buttons = beside ? Flow{card.x + card.w - button_room + 8, top, button_room} : Flow{text.x, text.y, text.w};
    if (button_room > 0) {
      Row row(ui, buttons, 0);
      action(row);
    }
    card.y = std::max(text.y, buttons.y);
  });
}

void draw_error(Screen& screen, Flow& flow, const Diagnostic& error) {
  Workspace& work = screen.work;
  const bool can_determinise = error.fix.ends_with("determinise it") && !work.is_locked();
  const std::string stale = work.task() != nullptr ? " The picture below is stale: it shows the last good task." : "";
  banner(screen.ui, flow, "verdict", Tone::warning, Icon::alert,
         capitalised(diagnostic_text(error)) + (error.fix.ends_with('?') ? "" : ".") + stale, can_determinise ? 108 : 0,
         [&](Row& row) {
           if (row.button({"Determinise"})) {
             work.importing = ImportJob{{{"task", work.document().text()}}, {}};
             Selection selection;
             selection.determinise = true;
             work.select_import(selection);
           }
         });
}

} // namespace

void draw_notices(Screen& screen, Flow& flow) {
  std::vector<Notice>& notices = screen.work.notices;
  for (std::size_t index = 0; index < notices.size(); ++index) {
    const Notice notice = notices[index];
    banner(screen.ui, flow, "notice", notice.is_problem ? Tone::warning : Tone::accent, Icon::alert, notice.text, 80,
           [&](Row& row) {
             if (row.button({"Dismiss"})) {
               notices.erase(notices.begin() + static_cast<std::ptrdiff_t>(index));
             }
           });
  }
}

void draw_verdict(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  if (!work.link_problem().empty()) {
    banner(screen.ui, flow, "verdict", Tone::warning, Icon::alert, work.link_problem(), work.route.embed ? 0 : 80,
           [&](Row& row) {
             if (row.button({"Dismiss"})) {
               work.later([&work] { work.dismiss_link_problem(); });
             }
           });
    return;
  }
  if (const auto& error = work.document().error()) {
    draw_error(screen, flow, *error);
    return;
  }
  const Answer<Diagnosis> answer = work.diagnosis();
  if (answer.value == nullptr) {
    tinted_card(screen.ui, flow, "verdict", Tone::muted, [&](Flow& card) {
      screen.report(card, answer, "Checking");
      card.y -= 8;
    });
    return;
  }
  const auto& witness = answer.value->witness;
  const bool offers_replay = witness && !work.is_locked() && (flow.w > 544 || !work.route.embed);
  std::string verdict = screen.words().verdict(witness);
  // These views show other links than the task's own.
  if (work.route.view == View::step || work.route.view == View::compare) {
    verdict = "As given, " + lower_case(verdict.substr(0, 1)) + verdict.substr(1);
  }
  banner(screen.ui, flow, "verdict", witness ? Tone::danger : Tone::success, witness ? Icon::cross : Icon::check,
         verdict, offers_replay ? 90 : 0,
         [&](Row& row) { screen.replay_button(row, *witness, screen.task().team.links.list(), "Replay the witness"); });
}

void draw_tabs(Screen& screen, Flow& flow) {
  Ui& ui = screen.ui;
  std::vector<Button> tabs;
  std::vector<View> views;
  float natural = 0;
  for (const ViewEntry& entry : view_registry()) {
    if (!entry.edits || !screen.work.route.embed) {
      views.push_back(entry.view);
      tabs.push_back({.label = flow.w < 480 && !entry.short_label.empty() ? entry.short_label : entry.label,
                      .style = Button::Style::tab,
                      .pressed = screen.work.route.view == entry.view,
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
      screen.work.later([&screen, view = views[index]] { screen.work.show(view); });
    }
  }
}

} // namespace laconic::web
