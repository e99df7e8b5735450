#include "check_view.hpp"
#include "web/app/findings.hpp"
#include "web/widgets/splitter.hpp"
#include "web/widgets/terms.hpp"

namespace laconic::web {
namespace {

void draw_conditions(Ui& ui, Flow& flow, const Diagnosis& diagnosis) {
  Row row(ui, flow, 2, 4);
  for (unsigned number = 1; number <= 4; ++number) {
    const bool fails = diagnosis.broken.has(number);
    const bool open = diagnosis.is_open(number);
    const std::string name = "DC" + std::to_string(number);
    const char* subject = std::array{"Choices", "Orders", "Branches", "Tracking"}.at(number - 1);
    const Rect rect = row.take(tag_width(ui, subject, Icon::check));
    const Tone failure = diagnosis.decomposable() ? Tone::warning : Tone::danger;
    tag(ui, {rect.x, rect.centre().y}, subject, open ? Tone::muted : (fails ? failure : Tone::success),
        open ? Icon::minus : (fails ? Icon::cross : Icon::check));
    const std::string status = name + (open ? " is not decided" : (fails ? " fails" : " holds"));
    explain(ui, rect, subject + (": " + status), status + ". " + std::string(meaning_of(name)));
  }
}

std::string titles(const Words& words, const std::vector<Cause>& causes) {
  std::vector<std::string> items;
  items.reserve(causes.size());
  for (const Cause& cause : causes) {
    items.push_back("“" + finding_title(words, cause) + "”");
  }
  return listed(items, "and", 3);
}

} // namespace

void CheckView::draw_effect(Screen& screen, Flow& flow, const Diagnosis& diagnosis) {
  if (!applied_ || applied_->links != screen.task().team.links.list()) {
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

void CheckView::draw_violation(Screen& screen, Flow& flow, const Diagnosis& diagnosis, const Violation& violation) {
  Ui& ui = screen.ui;
  const Words words = screen.words();
  say(ui, flow, words.cause(violation.cause), prose::small);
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
    if (const auto* witness = std::get_if<Witness>(&violation.cause)) {
      screen.replay_button(row, *witness, screen.task().team.links.list());
    }
  }
  for (const Enforcing& change : violation.enforcing) {
    if (!change.allowed()) {
      say(ui, flow, capitalised(words.enforcing(change)) + ".", {{12}, Tone::muted}, 3);
    }
  }
  if (const Conditions conditions = conditions_of(violation.cause); !conditions.empty()) {
    say(ui, flow, "In the paper: " + condition_names(conditions) + ", " + words.notation(violation.cause),
        {{12}, Tone::muted}, 3);
  }
}

void CheckView::draw_findings(Screen& screen, Flow& flow, const Diagnosis& diagnosis,
                              const std::vector<Violation>& findings) {
  Ui& ui = screen.ui;
  draw_conditions(ui, flow, diagnosis);
  flow.y += 4;
  draw_effect(screen, flow, diagnosis);
  for (const Veto& veto : diagnosis.vetoes) {
    say(ui, flow, screen.words().veto(veto),
        {{13}, screen.task().traits[veto.link.event].uncontrollable ? Tone::warning : Tone::plain});
  }
  if (diagnosis.undecided) {
    say(ui, flow,
        "No run was found that goes wrong, but not every run was looked at. Links that a method has found can often be "
        "checked where these cannot.",
        prose::aside);
  }
  if (findings.empty() && diagnosis.decomposable()) {
    say(ui, flow,
        "Every choice and order has an agent that can decide it, and nobody loses track. Failures shows which links "
        "this rests on.",
        prose::aside);
  }
  for (std::size_t index = 0; index < findings.size(); ++index) {
    const Violation& violation = findings[index];
    const std::string conditions = condition_names(conditions_of(violation.cause));
    const std::string title = finding_title(screen.words(), violation.cause);
    const bool open = index == selected_;
    ui.card(flow, "violation", open ? ui.colours.accent.faded(0.05F) : no_colour,
            open ? ui.colours.accent.faded(0.4F) : no_colour, {8, 0}, [&](Flow& card) {
              Rect line = card.take(30);
              const Touch touch = ui.control(
                  {"button", ui.unique_id(std::to_string(index)), plain(title), line.inset(-8, 0), {}, {}, open});
              ui.canvas.box(line.inset(-8, 0), ui.colours.ink.faded(touch.hovered && !open ? 0.05F : 0), 8);
              if (!open) {
                write_line(ui, line.cut_right(line_width(ui, conditions, {11}) + 6), conditions, {11}, ui.colours.muted,
                           1);
              }
              write_line(ui, line, title, {13, open}, ui.colours.ink);
              selected_ = touch.clicked ? index : selected_;
              if (open) {
                draw_violation(screen, card, diagnosis, violation);
                card.y += 4;
              }
            });
    flow.y -= 9;
  }
  if (!diagnosis.complete) {
    flow.y += 6;
    say(ui, flow, "These are the shortest representatives; there may be more.", {{12}, Tone::muted});
  }
}

void CheckView::draw_team_side(Screen& screen, Board& board, Cell cell, const Highlight& highlight) {
  const Task& task = screen.task();
  const Answer<TeamPicture> picture = screen.work.picture(task.team.links);
  if (picture.value == nullptr) {
    board.list("locals", cell, [&](Flow& flow) { screen.report(flow, picture, "Projecting"); });
    return;
  }
  std::vector<StateId> pointed = screen.ui.input.touch ? pointed_ : std::vector<StateId>();
  if (shows_team_) {
    const Diagram diagram = team_diagram(task, picture.value->graph);
    const GraphEvents events = screen.graph(screen.room_for(board, cell, diagram), "team",
                                            "Team: red moves are illegal, and at ! it may block", diagram);
    if (const auto node = events.hovered_node ? events.hovered_node : events.clicked_node) {
      pointed = picture.value->graph.states[*node].task_states;
    }
  } else {
    const std::size_t count = std::min(most_tiled, task.team.agents.size() - first_agent_);
    for (std::size_t index = 0; index < count; ++index) {
      const auto agent = id<AgentId>(first_agent_ + index);
      const LocalTask& local = picture.value->locals[agent];
      Diagram diagram = local_diagram(task, local, agent, highlight.focus(local));
      highlight.light(diagram, local);
      const Rect rect = screen.room_for(board, Screen::tile(cell, index, count), diagram);
      const GraphEvents events =
          screen.graph(rect, "local " + std::to_string(agent), "Local task of " + screen.words().agent(agent), diagram);
      if (const auto node = events.hovered_node ? events.hovered_node : events.clicked_node) {
        pointed = local.members[diagram.nodes[*node].key];
      }
    }
  }
  if (std::exchange(pointed_, pointed) != pointed) {
    screen.ui.redraw();
  }
}

void CheckView::draw(Screen& screen, Board& board) {
  const Task& task = screen.task();
  const Answer<Diagnosis> answer = screen.work.diagnosis();
  const std::vector<Violation> found =
      answer.value != nullptr ? findings_of(task, *answer.value) : std::vector<Violation>();
  // With each new verdict, the finding that it talks about opens.
  if (std::exchange(ticket_, answer.ticket) != answer.ticket || selected_ >= found.size()) {
    selected_ = 0;
  }
  const Highlight highlight = found.empty() ? Highlight() : Highlight(task, found[selected_].cause);
  Diagram diagram = screen.task_picture(highlight);
  for (Diagram::Node& node : diagram.nodes) {
    node.look.filled = std::find(pointed_.begin(), pointed_.end(), node.key) != pointed_.end();
  }
  const auto findings = [&](Flow& flow) {
    if (answer.value != nullptr) {
      draw_findings(screen, flow, *answer.value, found);
    }
  };
  // A short board has no room for a second row, which then goes below it.
  const bool flat = screen.needs_full_width(board, diagram);
  const float usual = flat ? 0.32F : (board.size().y >= 460 ? (shows_team_ ? 0.44F : 0.56F) : 1);
  const float split = split_rows(screen.ui, board, "the task", usual);
  const float middle = flat ? 1 : split_columns(screen.ui, board, "the task", 0.58F, 0, split);
  screen.task_graph(board, {0, 0, middle, split}, "task", diagram);
  if (!flat) {
    board.list("findings", {middle, 0, 1, split}, findings);
  }

  Flow strip = board.strip(split);
  {
    Row row(screen.ui, strip, 8);
    shows_team_ = row.segments("Show", {"Local tasks", "Team"}, shows_team_ ? 1 : 0).value_or(shows_team_ ? 1 : 0) == 1;
    if (!shows_team_) {
      screen.agent_pager(row, first_agent_);
    }
    if (!board.is_stacked()) {
      row.text(shows_team_ ? "The local tasks, run together."
                           : "What each agent sees. Dashed moves are heard; point at a state to see what it merges.",
               {{12}, Tone::muted});
    }
  }
  Board below = board.rest(strip);
  const float edge = flat ? split_columns(screen.ui, below, "the local tasks", 0.58F) : 1;
  draw_team_side(screen, below, {0, 0, edge, 1}, highlight);
  if (flat) {
    below.list("findings", {edge, 0, 1, 1}, findings);
  }
}

} // namespace laconic::web
