#include "frame_parts.hpp"
#include "view_registry.hpp"

namespace laconic::web {

namespace {

struct Action {
  Button button;
  std::function<void()> run;
};

struct Banner {
  std::string name = "verdict";
  Tone tone = Tone::warning;
  Icon icon = Icon::alert;
  std::string sentence;
  /// Smaller, below the sentence.
  std::string caveat = {};
  Tone caveat_tone = Tone::muted;
  std::vector<Action> actions = {};
};

/// In a narrower column, the verdict's caveat and buttons go below its banner.
constexpr float least_width_for_buttons = 700;

void draw_actions(Screen& screen, Flow& flow, const std::vector<Action>& actions, float gap_below) {
  Row row(screen.ui, flow, gap_below);
  for (const Action& action : actions) {
    if (row.button(action.button)) {
      screen.work.later(action.run);
    }
  }
}

/// A tinted card with an icon, a sentence and buttons: beside the sentence, or below it when narrow.
void draw_banner(Screen& screen, Flow& flow, const Banner& banner) {
  Ui& ui = screen.ui;
  float button_room = 0;
  for (const Action& action : banner.actions) {
    button_room += button_width(ui, action.button) + 6;
  }
  tinted_card(ui, flow, banner.name, banner.tone, [&](Flow& card) {
    const bool is_wide = card.w > 520;
    const bool beside = card.w - button_room > 340;
    const float top = card.y - (is_wide ? 0 : 3);
    ui.canvas.ellipse({card.x + 11, top + 15}, {11, 11}, ui.colours.of(banner.tone));
    ui.canvas.icon(banner.icon, {card.x + 11, top + 15}, ui.colours.paper, 15);
    Flow text{card.x + 32, top + (is_wide ? 4 : 5), card.w - 32 - (beside ? button_room : 0)};
    say(ui, text, banner.sentence,
        {{is_wide ? 15.0F : 14.0F}, Tone::plain, banner.name == "verdict" ? "status" : "alert"}, is_wide ? 4 : 2);
    if (!banner.caveat.empty()) {
      say(ui, text, banner.caveat, {{13}, banner.caveat_tone}, 2);
    }
    Flow buttons =
        beside ? Flow{card.x + card.w - button_room + 6, top, button_room} : Flow{text.x, text.y + 2, text.w};
    draw_actions(screen, buttons, banner.actions, 0);
    card.y = banner.actions.empty() ? text.y : std::max(text.y, buttons.y);
  });
}

Banner error_banner(Workspace& work, const Diagnostic& error) {
  const std::string stale = work.task() != nullptr ? " The picture below is stale: it shows the last good task." : "";
  Banner banner{.sentence = capitalised(diagnostic_text(error)) + (error.fix.ends_with('?') ? "" : ".") + stale};
  if (error.code == Code::nondeterministic && !work.is_locked()) {
    banner.actions.push_back({{"Determinise"}, [&work] { work.reread(selection_with(&Selection::determinise)); }});
  }
  return banner;
}

bool is_warned(const Task& task, Code code) {
  return std::any_of(task.warnings.begin(), task.warnings.end(),
                     [code](const Diagnostic& warning) { return warning.code == code; });
}

std::vector<Action> verdict_actions(Screen& screen, const Diagnosis& diagnosis) {
  Workspace& work = screen.work;
  std::vector<Action> actions;
  if (is_warned(screen.task(), Code::separate_pieces)) {
    return {{{.label = "Read as parts",
              .style = Button::Style::primary,
              .hint = "Each piece becomes a part, and all parts run side by side"},
             [&work] { work.reread(selection_with(&Selection::parts)); }}};
  }
  if (!diagnosis.decomposable()) {
    actions.push_back({{.label = "Find the fewest links",
                        .style = Button::Style::primary,
                        .hint = diagnosis.under_delay ? "The cheapest mix of messages and approvals"
                                                      : "Watch links being chosen, then see how few are enough"},
                       [&work] { work.find_links(); }});
  }
  if (diagnosis.witness) {
    actions.push_back(
        {{.label = "Replay",
          .style = Button::Style::quiet,
          .icon = Icon::play,
          .hint = "Watch this run in Simulate",
          .name = "Replay the witness"},
         [&screen, witness = *diagnosis.witness] { screen.start_replay(witness, screen.task().team.links.list()); }});
  }
  if (!diagnosis.obstructions.empty() && !diagnosis.witness) {
    actions.push_back({{.label = "Supervise", .hint = supervise_meaning},
                       [&work] { work.reread(selection_with(&Selection::supervise)); }});
  } else if (!diagnosis.vetoes.empty()) {
    actions.push_back(
        {{.label = "Try without vetoes", .hint = "Judge the links as plain messages, which cannot hold an event back"},
         [&work] { work.route.mode.one_way = true; }});
  }
  return actions;
}

/// Names one veto: of an uncontrollable event, if there is such a one.
void add_veto_caveat(const Screen& screen, const std::vector<Veto>& vetoes, Banner& banner) {
  const auto impossible = std::find_if(vetoes.begin(), vetoes.end(), [&screen](const Veto& veto) {
    return screen.task().traits[veto.link.event].uncontrollable;
  });
  banner.caveat_tone = impossible != vetoes.end() ? Tone::warning : Tone::muted;
  banner.caveat = counted(vetoes.size(), "link") + (vetoes.size() == 1 ? " relies" : " rely") + " on a veto. " +
                  screen.words().veto(impossible != vetoes.end() ? *impossible : vetoes.front());
}

Banner verdict_banner(Screen& screen, const Diagnosis& diagnosis) {
  Banner banner{.sentence = screen.words().verdict(diagnosis.witness, diagnosis.undecided, diagnosis.under_delay)};
  if (diagnosis.witness || (diagnosis.decomposable() && !is_warned(screen.task(), Code::separate_pieces))) {
    banner.tone = diagnosis.witness ? Tone::danger : Tone::success;
    banner.icon = diagnosis.witness ? Icon::cross : Icon::check;
  }
  if (entry_of(screen.work.route.view).shows_solutions) {
    banner.sentence = "As given, " + lower_case(banner.sentence.substr(0, 1)) + banner.sentence.substr(1);
    return banner;
  }
  if (!diagnosis.obstructions.empty()) {
    banner.caveat = screen.words().obstruction(diagnosis.obstructions.front()) + " No real team can obey that.";
    banner.caveat_tone = Tone::warning;
  } else if (!diagnosis.vetoes.empty()) {
    add_veto_caveat(screen, diagnosis.vetoes, banner);
  }
  banner.actions = screen.work.route.presenting ? std::vector<Action>() : verdict_actions(screen, diagnosis);
  return banner;
}

/// Null unless the text is a task, and its verdict is known.
const Diagnosis* current_diagnosis(Workspace& work) {
  const bool is_task = work.link_problem().empty() && !work.document().error() && !work.document().awaits_meaning();
  return is_task ? work.diagnosis().value : nullptr;
}

} // namespace

void draw_notices(Screen& screen, Flow& flow) {
  std::vector<Notice>& notices = screen.work.notices;
  for (const Notice& notice : notices) {
    const auto dismiss = [&notices, text = notice.text] {
      std::erase_if(notices, [&text](const Notice& other) { return other.text == text; });
    };
    Banner banner{.name = "notice", .tone = notice.is_problem ? Tone::warning : Tone::accent, .sentence = notice.text};
    if (notice.accept) {
      banner.actions.push_back({{notice.offer}, notice.accept});
    }
    banner.actions.push_back({{"Dismiss"}, dismiss});
    draw_banner(screen, flow, banner);
  }
}

void VerdictBanner::draw_waiting(Screen& screen, Flow& flow, const Progress& progress, const std::string& doing) const {
  const float end = flow.y + height_;
  tinted_card(screen.ui, flow, "verdict", Tone::muted, [&](Flow& card) {
    screen.report(card, progress, doing);
    // Less the card's padding and the gap below it.
    card.y = std::max(card.y - 14, end - 19);
  });
}

void VerdictBanner::draw(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  Banner banner;
  if (!work.link_problem().empty()) {
    banner.sentence = work.link_problem();
    if (!work.route.embed) {
      banner.actions.push_back({{"Dismiss"}, [&work] { work.dismiss_link_problem(); }});
    }
  } else if (const auto& error = work.document().error()) {
    banner = error_banner(work, *error);
  } else if (const Diagnosis* diagnosis = current_diagnosis(work)) {
    banner = verdict_banner(screen, *diagnosis);
    if (flow.w < least_width_for_buttons) {
      banner.actions.clear();
      banner.caveat.clear();
    }
  } else {
    const bool is_reading = work.document().awaits_meaning();
    draw_waiting(screen, flow, is_reading ? Progress{} : work.diagnosis(), is_reading ? "Reading" : "Checking");
    return;
  }
  const float top = flow.y;
  draw_banner(screen, flow, banner);
  height_ = flow.y - top;
}

void VerdictBanner::draw_sequel(Screen& screen, Flow& flow) {
  const Diagnosis* diagnosis = current_diagnosis(screen.work);
  if (diagnosis != nullptr && flow.w < least_width_for_buttons) {
    const Banner banner = verdict_banner(screen, *diagnosis);
    if (!banner.caveat.empty()) {
      say(screen.ui, flow, banner.caveat, {{13}, banner.caveat_tone});
    }
    draw_actions(screen, flow, banner.actions, 10);
  }
}

} // namespace laconic::web
