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
  /// Of its text.
  float least_height = 0;
  /// For a class to read.
  bool is_large = false;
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
    Flow text{card.x + 32, top + (banner.is_large ? 1.0F : (is_wide ? 4.0F : 5.0F)),
              card.w - 32 - (beside ? button_room : 0)};
    say(ui, text, banner.sentence,
        {{banner.is_large ? 18.0F : (is_wide ? 15.0F : 14.0F)},
         Tone::plain,
         banner.name == "verdict" ? "status" : "alert"},
        is_wide ? 4 : 2);
    if (!banner.caveat.empty()) {
      say(ui, text, banner.caveat, {{13}, banner.caveat_tone}, 2);
    }
    text.y = std::max(text.y, top + banner.least_height);
    Flow buttons =
        beside ? Flow{card.x + card.w - button_room + 6, top, button_room} : Flow{text.x, text.y + 2, text.w};
    draw_actions(screen, buttons, banner.actions, 0);
    card.y = banner.actions.empty() ? text.y : std::max(text.y, buttons.y);
  });
}

Banner error_banner(Workspace& work, const Diagnostic& error) {
  const std::string stale = work.task() != nullptr ? " The picture is stale: it shows the last good task." : "";
  Banner banner{.sentence = capitalised(diagnostic_text(error)) + (error.fix.ends_with('?') ? "" : ".") + stale};
  if (error.code == Code::nondeterministic && !work.is_locked()) {
    banner.actions.push_back({{"Determinise"}, [&work] { work.reread(selection_with(&Selection::determinise)); }});
  }
  return banner;
}

/// For the end of the story or of a method's steps.
std::vector<Action> answer_actions(Screen& screen, const Headline& headline) {
  Workspace& work = screen.work;
  std::vector<Action> actions;
  if (headline.diagnosis != nullptr && headline.diagnosis->decomposable()) {
    const bool is_applied = screen.scene.links == screen.task().team.links;
    actions.push_back({{.label = is_applied ? "Applied" : "Apply these links",
                        .style = Button::Style::primary,
                        .enabled = !is_applied,
                        .hint = "Write them into the task",
                        .key = "apply"},
                       [&work, links = screen.scene.links] { work.apply(links); }});
  }
  if (work.route.view == View::fewest && (headline.diagnosis != nullptr || headline.tone == Tone::warning)) {
    const Answer<Solution> optimum = work.solution(Method::optimal);
    if (has_ended(optimum) && !optimum.value->proven && !optimum.value->is_impossible()) {
      actions.push_back({{"Search longer"}, [&work] { work.search_longer(work.solution(Method::optimal)); }});
    }
  }
  return actions;
}

std::vector<Action> verdict_actions(Screen& screen, const Headline& headline) {
  Workspace& work = screen.work;
  const Diagnosis* diagnosis = headline.diagnosis;
  const bool has_steps = entry_of(work.route.view).has_steps;
  const bool is_own = screen.scene.name.empty() && diagnosis != nullptr && work.route.view != View::compare;
  if (is_own && is_warned(screen.task(), Code::separate_pieces)) {
    return {{{.label = "Read as parts",
              .style = Button::Style::primary,
              .hint = "Each piece becomes a part, and all parts run side by side"},
             [&work] { work.reread(selection_with(&Selection::parts)); }}};
  }
  std::vector<Action> actions = has_steps ? answer_actions(screen, headline) : std::vector<Action>();
  const Soundness* faults = work.is_locked() ? nullptr : headline.task_faults;
  if (faults != nullptr) {
    for (Action& action : actions) {
      action.button.style = Button().style;
    }
    actions.insert(actions.begin(), {{.label = "Supervise", .style = Button::Style::primary, .hint = supervise_meaning},
                                     [&work] { work.supervise(); }});
  }
  if (is_own && !diagnosis->decomposable()) {
    actions.push_back({{.label = "Find the fewest links",
                        .style = faults != nullptr ? Button().style : Button::Style::primary,
                        .hint = "Watch them being chosen, and see why no fewer will do"},
                       [&work] { work.find_links(); }});
  }
  if (headline.witness != nullptr) {
    actions.push_back({{.label = "Replay",
                        .style = Button::Style::quiet,
                        .icon = Icon::play,
                        .hint = "Watch this run in Simulate",
                        .name = "Replay the witness"},
                       [&screen, witness = *headline.witness] {
                         screen.start_replay(witness, screen.scene.links, screen.scene.mode);
                       }});
  }
  if (is_own && faults == nullptr && !diagnosis->vetoes.empty()) {
    actions.push_back({{.label = "Try without vetoes",
                        .hint = "Make the links one-way: plain messages, which cannot hold an event back"},
                       [&work] { work.set_meaning({.one_way = true}); }});
  }
  return actions;
}

Banner verdict_banner(Screen& screen, const Headline& headline) {
  const Icon icon =
      headline.tone == Tone::danger ? Icon::cross : (headline.tone == Tone::success ? Icon::check : Icon::alert);
  Banner banner{"verdict",         headline.tone,   headline.tone == Tone::accent ? Icon::play : icon,
                headline.sentence, headline.caveat, headline.caveat_tone};
  banner.actions = screen.work.route.presenting ? std::vector<Action>() : verdict_actions(screen, headline);
  return banner;
}

/// Whether the text is a task, so that a verdict can be on it.
bool is_judged(const Workspace& work) {
  return work.link_problem().empty() && !work.document().error() && !work.document().awaits_meaning();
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
  } else {
    const Headline headline = is_judged(work) ? headline_of(work, screen.scene) : Headline{.doing = "Reading"};
    if (headline.sentence.empty()) {
      draw_waiting(screen, flow, headline.awaited, headline.doing);
      return;
    }
    banner = verdict_banner(screen, headline);
    const bool is_narrow = flow.w < least_width_for_buttons;
    if (is_narrow) {
      banner.actions.clear();
      banner.caveat.clear();
    }
    const ViewEntry& entry = entry_of(work.route.view);
    banner.is_large = entry.is_stage && flow.w > 960;
    banner.least_height = !entry.has_steps ? 0 : (flow.w < 480 ? 68 : (entry.is_stage || is_narrow ? 52 : 70));
  }
  const float top = flow.y;
  draw_banner(screen, flow, banner);
  height_ = flow.y - top;
}

void VerdictBanner::draw_sequel(Screen& screen, Flow& flow) {
  if (is_judged(screen.work) && flow.w < least_width_for_buttons) {
    const Banner banner = verdict_banner(screen, headline_of(screen.work, screen.scene));
    if (!banner.caveat.empty()) {
      say(screen.ui, flow, banner.caveat, {{13}, banner.caveat_tone});
    }
    draw_actions(screen, flow, banner.actions, 10);
  }
}

} // namespace laconic::web
