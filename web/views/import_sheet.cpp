#include "frame_parts.hpp"
#include "sheets.hpp"

namespace laconic::web {

void ImportSheet::draw_automata(Screen& screen, Flow& flow, const Imported& imported) {
  Ui& ui = screen.ui;
  Workspace& work = screen.work;
  if (std::exchange(number_, work.import_number) != work.import_number) {
    roles_.clear();
    for (const AutomatonSummary& automaton : imported.automata) {
      roles_.push_back(automaton.role == Role::unknown ? Role::plant : automaton.role);
    }
  }
  say(ui, flow,
      "There are " + std::to_string(roles_.size()) +
          " automata. Open them as the parts of one task, in which each plant is an agent. Composing multiplies them "
          "out into one automaton, which can be very large.");
  const auto select = [&work](Selection selection) {
    work.later([&work, selection = std::move(selection)] { work.select_import(selection); });
  };
  {
    Row row(ui, flow, 12);
    Selection selection;
    selection.roles = roles_;
    selection.parts = row.button({"Open as parts", Button::Style::primary});
    selection.compose = row.button({"Compose them"});
    selection.supervise = row.button({.label = "Supervise them", .hint = supervise_meaning});
    selection.parts = selection.parts || selection.supervise;
    if (selection.parts || selection.compose) {
      select(selection);
    }
  }
  for (std::size_t index = 0; index < roles_.size() && index < 200; ++index) {
    const AutomatonSummary& automaton = imported.automata[index];
    ui.canvas.box(flow.take(1, 7), ui.colours.border);
    Row row(ui, flow, 7, 10);
    const Rect name = row.take(std::min(flow.w, 380.0F));
    const std::string sizes = counted(automaton.states, "state") + ", " + counted(automaton.transitions, "transition");
    write_line(ui, name, marked_up(markup::agent, shortened(automaton.name, 32)) + " " + sizes, {13}, ui.colours.ink, 0,
               false);
    ui.mirror({"text", ui.unique_id("automaton"), automaton.name + ": " + sizes, name});
    if (const auto role = row.segments(automaton.name, {"Plant", "Specification", "Leave out"},
                                       static_cast<std::size_t>(roles_[index]) - 1)) {
      roles_[index] = static_cast<Role>(*role + 1);
    }
    if (row.button({.label = "Open alone", .name = "Open " + automaton.name + " alone"})) {
      Selection selection;
      selection.roles.assign(roles_.size(), Role::supervisor);
      selection.roles[index] = Role::plant;
      select(selection);
    }
  }
}

void ImportSheet::draw(Screen& screen, Flow& flow) {
  Ui& ui = screen.ui;
  Workspace& work = screen.work;
  if (!work.importing) {
    return;
  }
  const Answer<Imported> answer = work.import_result();
  plain_card(ui, flow, "import", [&](Flow& card) {
    if (answer.error != nullptr) {
      say(ui, card, "This cannot be opened. " + diagnostic_text(*answer.error) + ".", {{14}, Tone::danger, "alert"});
      say(ui, card, "Your task is unchanged.", prose::aside);
      return;
    }
    if (!screen.report(card, answer, "Reading")) {
      return;
    }
    const Imported& imported = *answer.value;
    Selection selection = work.importing->selection;
    bool go_on = false;
    if (imported.question == Imported::Question::which) {
      draw_automata(screen, card, imported);
    } else if (imported.question == Imported::Question::start) {
      say(ui, card, "The automaton has no initial state. You can change it afterwards under Draw.");
      selection.initial = imported.first_state;
      go_on =
          Row(ui, card).button({"Start in " + marked_up(markup::state, imported.first_state), Button::Style::primary});
    } else if (imported.question == Imported::Question::determinise) {
      say(ui, card, capitalised(diagnostic_text({imported.problem.place, imported.problem.cause, {}})) + ".");
      say(ui, card,
          "A task must be deterministic. Determinising keeps the same strings of events, and makes each new state a "
          "set of old ones.",
          prose::aside);
      selection.determinise = true;
      go_on = Row(ui, card).button({"Determinise", Button::Style::primary});
    }
    if (go_on) {
      work.later([&work, selection] { work.select_import(selection); });
    }
  });
}

} // namespace laconic::web
