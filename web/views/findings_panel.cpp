#include "findings_panel.hpp"

#include "core/report/explaining.hpp"
#include "task_faults.hpp"
#include "web/widgets/terms.hpp"

namespace laconic::web {

namespace {

void draw_conditions(Ui& ui, Flow& flow, const Diagnosis& diagnosis) {
  Row row(ui, flow, 2, 4);
  for (unsigned number = 1; number <= 4; ++number) {
    const bool fails = diagnosis.broken.has(number);
    const bool open = diagnosis.is_open(number);
    if (!fails && !open) {
      continue;
    }
    const std::string name = "DC" + std::to_string(number);
    const char* subject = std::array{"Choices", "Orders", "Branches", "Tracking"}.at(number - 1);
    const Rect rect = row.take(tag_width(ui, subject, Icon::cross));
    const Tone failure = diagnosis.decomposable() ? Tone::warning : Tone::danger;
    tag(ui, {rect.x, rect.centre().y}, subject, open ? Tone::muted : failure, open ? Icon::minus : Icon::cross);
    const std::string status = name + (open ? " is not decided" : " fails");
    explain(ui, rect, subject + (": " + status), status + ". " + std::string(meaning_of(name)));
  }
}

std::string titles(const Words& words, const std::vector<Cause>& causes) {
  std::vector<std::string> items;
  for (const Cause& cause : causes) {
    items.push_back("“" + finding_title(words, cause) + "”");
  }
  return listed(items, "and", 3);
}

/// The parts and rules that are lit, for those who cannot see them and for rules that are out of view.
void draw_concerned(Screen& screen, Flow& flow, const PartSelection& selection) {
  constexpr std::size_t most_rules = 2;

  const Task& task = screen.task();
  std::vector<std::string> names;
  for (const PartId part : selection.parts) {
    names.push_back(marked_up(markup::state, task.parts[part].name));
  }
  std::string text = (names.size() == 1 ? "It concerns the part " : "It concerns the parts ") + listed(names, "and", 4);
  for (std::size_t index = 0; index < selection.rules.size() && index < most_rules; ++index) {
    text += ", and " + rule_words(task, selection.rules[index]);
  }
  if (!names.empty()) {
    say(screen.ui, flow, text + ".", prose::aside);
  }
}

/// The events and deliveries that lead to the fault, one on each line.
void draw_schedule(Screen& screen, Flow& flow, const Witness& witness) {
  constexpr std::size_t most_lines = 8;
  const Words words = screen.words();
  const std::size_t count = witness.schedule.size();
  const std::size_t first = count > most_lines ? count - most_lines : 0;
  if (first > 0) {
    say(screen.ui, flow, "After " + counted(first, "step") + " that Replay shows:", prose::note, 1);
  }
  for (std::size_t index = first; index < count; ++index) {
    const Happening step = witness.schedule[index];
    const bool is_last = index + 1 == count;
    const std::string event = words.event(step.event);
    const std::string doing = is_last && witness.kind == Witness::Kind::blocked ? " cannot do " : " does ";
    const std::string text =
        step.is_delivery() ? "The message " + event + " reaches " + words.agent(step.receiver)
                           : capitalised(words.agent(first_agent(screen.task().owners(step.event)))) + doing + event;
    say(screen.ui, flow, std::to_string(index + 1) + ". " + text + ".", {{13}, is_last ? Tone::danger : Tone::plain},
        is_last ? 6 : 0);
  }
}

/// Stands in for the paper's four conditions, which are about one automaton with instant links.
std::string summary(const Task& task, const Diagnosis& diagnosis, const Soundness* soundness) {
  std::string text;
  if (task.parts.size() + task.rules.size() > 0) {
    text = counted(task.parts.size(), "part") + " and " + counted(task.rules.size(), "rule") +
           (soundness == nullptr ? ". "
                                 : " make " + (soundness->states ? counted_roughly(*soundness->states, "state") + ". "
                                                                 : "too many states to count here. "));
  }
  if (diagnosis.under_delay && !diagnosis.races.empty()) {
    text += counted(diagnosis.races.size(), "race") + (diagnosis.races.size() == 1 ? " has" : " have") +
            " no gatekeeper in common.";
  } else if (diagnosis.under_delay) {
    text += diagnosis.decomposable() ? "Every race has a gatekeeper that decides it." : "No unsettled race was found.";
  }
  return text;
}

/// For a team that does its task: what it rests on, and what to do next.
void draw_working_links(Screen& screen, Flow& flow, const Diagnosis& diagnosis) {
  constexpr std::size_t most_vetoes = 12;
  Workspace& work = screen.work;
  const Words words = screen.words();
  const Links links = screen.task().team.links.list();
  say(screen.ui, flow, links.empty() ? "The agents need no links." : capitalised(words.links(links)) + ".",
      prose::small, 8);
  if (!links.empty() && !work.route.presenting) {
    Row row(screen.ui, flow, 10);
    if (row.button({.label = "Are these the fewest?", .hint = "Look for cheaper links"})) {
      work.later([&work] { work.find_links(); });
    }
    if (!work.route.embed &&
        row.button({.label = "Export the result", .hint = "Export each agent's sheet, local task and code"})) {
      work.later([&work] { work.sheet = Sheet::exporting; });
    }
  }
  for (const Veto& veto : std::span(diagnosis.vetoes).first(std::min(diagnosis.vetoes.size(), most_vetoes))) {
    say(screen.ui, flow, words.veto(veto),
        {{13}, screen.task().traits[veto.link.event].uncontrollable ? Tone::warning : Tone::muted});
  }
  if (diagnosis.vetoes.size() > most_vetoes) {
    say(screen.ui, flow, "The grid marks all " + std::to_string(diagnosis.vetoes.size()) + " vetoes.", prose::aside);
  }
}

} // namespace

void FindingsPanel::draw_effect(Screen& screen, Flow& flow, const Diagnosis& diagnosis) {
  // Under delay and in parts a finding may be a whole run, which cannot be told from the one before.
  if (!applied_ || applied_->links != screen.task().team.links.list() || diagnosis.under_delay ||
      !screen.shown().style.has_papers_details) {
    return;
  }
  const Effect effect = effect_of_change(applied_->before, diagnosis);
  tinted_card(screen.ui, flow, "effect", effect.broke.empty() ? Tone::success : Tone::warning, [&](Flow& card) {
    say(screen.ui, card, "Now " + applied_->change + ".", {{13, true}}, 2);
    say(screen.ui, card,
        effect.mended.empty() ? "That mended nothing yet." : "Mended: " + titles(screen.words(), effect.mended) + ".",
        prose::small, 2);
    say(screen.ui, card,
        effect.broke.empty() ? "Nothing new broke." : "Newly broken: " + titles(screen.words(), effect.broke) + ".",
        prose::small, 0);
  });
}

void FindingsPanel::draw_violation(Screen& screen, Flow& flow, const Diagnosis& diagnosis, const Finding& violation) {
  Ui& ui = screen.ui;
  const Words words = screen.words();
  // The verdict has said where it goes wrong, and the pair may also clash somewhere else.
  const auto* pair = selected_ == 0 && witness_ && !violation.is_race ? std::get_if<Clash>(&violation.cause) : nullptr;
  say(ui, flow,
      pair != nullptr ? "No agent knows both " + words.event(pair->first) + " and " + words.event(pair->second) + "."
                      : finding_text(words, violation),
      prose::small);
  const auto* witness = std::get_if<Witness>(&violation.cause);
  if (witness != nullptr) {
    draw_schedule(screen, flow, *witness);
  }
  draw_concerned(screen, flow, highlight(screen).parts);
  if (diagnosis.decomposable()) {
    say(ui, flow, "This is harmless: the other agents hold back every wrong move.", prose::aside);
  }
  {
    Row row(ui, flow, 6);
    for (const Enforcing& change : violation.enforcing) {
      if (change.allowed() && row.button({.label = capitalised(words.enforcing(change)),
                                          .icon = change.added.empty() ? Icon::minus : Icon::plus,
                                          .hint = "Make this change to the links"})) {
        const LinkSet links = screen.task().team.links.with(change.added, change.dropped);
        applied_ = {diagnosis, links.list(), words.enforcing(change)};

        screen.work.set_links(links);
      }
    }
    if (witness != nullptr) {
      screen.replay_button(row, *witness, screen.task().team.links);
    }
  }
  for (const Enforcing& change : violation.enforcing) {
    if (!change.allowed()) {
      say(ui, flow, capitalised(words.enforcing(change)) + ".", prose::note, 3);
    }
  }
  if (const Conditions conditions = conditions_of(violation.cause);
      !conditions.empty() && witness == nullptr && !violation.is_race) {
    say(ui, flow, "In the paper: " + condition_names(conditions) + ", " + words.notation(violation.cause), prose::note,
        3);
  }
}

void FindingsPanel::follow(const Task& task, const Answer<Diagnosis>& answer) {
  const std::uint32_t ticket = answer.value != nullptr ? answer.ticket : 0;
  if (std::exchange(ticket_, ticket) != ticket) {
    findings_ = answer.value != nullptr ? findings_of(task, *answer.value) : std::vector<Finding>();
    witness_ = answer.value != nullptr ? answer.value->witness : std::nullopt;
    started_at_.reset();
    selected_ = 0;
  }
}

std::optional<Trace> FindingsPanel::run_so_far(Ui& ui) {
  constexpr double pace = 0.7;
  constexpr std::size_t most_played = 5;
  if (!witness_ || selected_ != 0 || ui.input.reduced_motion) {
    return std::nullopt;
  }
  started_at_ = started_at_.value_or(ui.input.seconds);
  const Trace& trace = witness_->trace;
  const double moves = (ui.input.seconds - *started_at_) / pace;
  const std::size_t made = trace.size() - std::min(trace.size(), most_played) + static_cast<std::size_t>(moves);
  if (made > trace.size()) {
    return std::nullopt;
  }
  ui.wake_in((std::floor(moves) + 1 - moves) * pace + 0.01);
  return Trace(trace.data(), trace.data() + made);
}

Highlight FindingsPanel::highlight(const Screen& screen) const {
  if (findings_.empty()) {
    const Soundness* soundness = screen.work.soundness().value;
    return soundness != nullptr && soundness->blocking_run ? screen.shown().highlight(*soundness->blocking_run)
                                                           : Highlight();
  }
  return screen.shown().highlight(selected_ == 0 && witness_ ? Cause(*witness_) : findings_[selected_].cause);
}

void FindingsPanel::draw(Screen& screen, Flow& flow, const Diagnosis& diagnosis) {
  Ui& ui = screen.ui;
  const Soundness* soundness = screen.work.soundness().value;
  if (!screen.shown().style.has_papers_details || diagnosis.under_delay) {
    say(ui, flow, summary(screen.task(), diagnosis, soundness), prose::note);
  } else {
    draw_conditions(ui, flow, diagnosis);
    flow.y += 4;
  }
  if (soundness != nullptr && !witness_) {
    draw_task_faults(screen, flow, *soundness);
  }
  draw_effect(screen, flow, diagnosis);
  if (diagnosis.undecided) {
    say(ui, flow,
        "No run was found that goes wrong, but not every run could be looked at. More links often make a task easier "
        "to judge.",
        prose::aside);
  }
  if (diagnosis.decomposable()) {
    draw_working_links(screen, flow, diagnosis);
  }
  std::size_t chosen = selected_;
  const std::vector<std::string> names = finding_titles(screen.words(), findings_);
  for (std::size_t index = 0; index < findings_.size(); ++index) {
    const Finding& violation = findings_[index];
    const std::string& title = names[index];
    const bool open = index == selected_;
    ui.card(flow, "violation", open ? ui.colours.accent.faded(0.05F) : no_colour,
            open ? ui.colours.accent.faded(0.4F) : no_colour, {8, 0}, [&](Flow& card) {
              Rect line = card.take(30);
              const Touch touch = ui.control(
                  {"button", ui.unique_id(std::to_string(index)), plain(title), line.inset(-8, 0), {}, {}, open});
              ui.canvas.box(line.inset(-8, 0), ui.colours.ink.faded(touch.hovered && !open ? 0.05F : 0), 8);

              write_line(ui, line, title, {13, open}, ui.colours.ink);
              chosen = touch.clicked ? index : chosen;
              if (open) {
                draw_violation(screen, card, diagnosis, violation);
                card.y += 4;
              }
            });
    flow.y -= 9;
    // The first finding is the one that the verdict and the pictures show.
    if (index == 0 && soundness != nullptr && soundness->is_faulty() && witness_) {
      flow.y += 9;
      draw_task_faults(screen, flow, *soundness);
    }
  }
  selected_ = chosen;
  flow.y += 6;

  if (!diagnosis.complete && !findings_.empty()) {
    say(ui, flow, "These are the shortest representatives; there may be more.", prose::note);
  }
}

} // namespace laconic::web
