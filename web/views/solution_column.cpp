#include "solution_column.hpp"

#include "bounds_plot.hpp"
#include "core/report/explaining.hpp"
#include "core/solve/outcome.hpp"

namespace laconic::web {
namespace {

Tone standing_tone(const Solution& solution) {
  const Outcome outcome = outcome_of(solution);
  if (outcome != Outcome::works) {
    return outcome == Outcome::proven ? Tone::success : (outcome == Outcome::undecided ? Tone::warning : Tone::danger);
  }
  if (solution.proven_by_parts) {
    return Tone::accent;
  }
  return solution.stopped_early || !solution.forbidden_used.empty() ? Tone::warning : Tone::muted;
}

void draw_count(Screen& screen, Flow& flow, const Solution& solution) {
  Ui& ui = screen.ui;
  const std::string amount = has_links(solution) ? counted(solution.links.size(), "link")
                                                 : (solution.is_impossible() ? "No solution" : "No answer");
  const bool is_priced =
      solution.cost != static_cast<Cost>(solution.links.size()) * unit_cost || !screen.task().team.costs.empty();
  const std::string count =
      amount +
      (solution.decomposable && (is_priced || solution.under_delay) ? ", cost " + cost_text(solution.cost) : "");
  const std::string standing = screen.words().standing(solution);
  const Icon icon = solution.proven ? Icon::check : Icon::none;
  Row row(ui, flow, 6, 10);
  row.text(count, {{24, true}, Tone::plain, "heading"});
  const Rect place = row.take(tag_width(ui, standing, icon));
  tag(ui, {place.x, place.centre().y + 2}, standing, standing_tone(solution), icon);
  ui.mirror({"text", ui.unique_id("standing"), standing, place});
}

/// A link, with its tags beside it where they fit.
void draw_link_heading(Screen& screen, Flow& flow, Link link, bool is_only_here, const Veto* veto) {
  Ui& ui = screen.ui;
  const std::string sentence = capitalised(screen.words().links({link}));
  Vec pen{flow.x + line_width(ui, sentence, {13.5F}) + 8, flow.y + 10};
  say(ui, flow, sentence, {{13.5F}}, 0);
  const auto add_tag = [&](const std::string& text, Tone tone, const std::string& hint) {
    const float width = tag_width(ui, text);
    pen = pen.x + width > flow.x + flow.w ? Vec{flow.x, flow.take(24).centre().y} : pen;
    ui.mirror({"text", ui.unique_id(text), "(" + text + ")", {pen.x, pen.y - 11, width, 22}, {}, hint});
    pen.x += tag(ui, pen, text, tone) + 4;
  };
  if (is_only_here) {
    add_tag("only here", Tone::warning, "The solution beside this one does without it");
  }
  if (veto != nullptr) {
    const bool is_impossible = screen.task().traits[link.event].uncontrollable;
    add_tag("veto", is_impossible ? Tone::danger : Tone::second, plain(screen.words().veto(*veto)));
    if (is_impossible) {
      say(ui, flow, screen.words().veto(*veto), {{12.5F}, Tone::danger}, 0);
    }
  }
}

/// Why the link is there, with a button that replays the run. For an approval that is the run in which it is only
/// heard.
void draw_reason(Screen& screen, Flow& flow, const Fault& fault, const Links& links, Link link, Mode mode,
                 const Rect& button_place) {
  const Words words = screen.words();
  const std::optional<Witness>& witness = fault.if_only_heard ? fault.if_only_heard : fault.witness;
  std::string reason =
      fault.undecided ? "Without it the verdict is undecided." : "It could go: nothing fails without it alone.";
  if (witness) {
    reason = (fault.if_only_heard ? "With a mere message, " : "Without it, ") + words.witness(*witness) + ".";
  }
  say(screen.ui, flow, reason, {{12.5F}, Tone::muted}, 0);
  if (witness && button(screen.ui, button_place, icon_button("Replay without " + words.short_link(link), Icon::play))) {
    const LinkSet rest = LinkSet(links).with({}, {link});
    screen.start_replay(*witness, fault.if_only_heard ? rest.with({link.heard()}) : rest, mode);
  }
}

void draw_link_reasons(Screen& screen, Flow& flow, const AgentsScene& scene, const std::vector<Veto>& vetoes, Mode mode,
                       bool works) {
  constexpr std::size_t most_listed = 80;
  Ui& ui = screen.ui;
  const Links& links = scene.links;
  const bool explained = works && links.size() <= 4 * most_listed;
  const std::vector<Fault>* faults = explained ? screen.work.faults(links, {}, mode).value : nullptr;
  for (std::size_t index = 0; index < links.size() && index < most_listed; ++index) {
    const Link link = links[index];
    const Fault* fault = faults != nullptr && index < faults->size() ? &(*faults)[index] : nullptr;
    ui.canvas.box(flow.take(1, 5), ui.colours.border);
    Flow text{flow.x, flow.y, flow.w - 36};
    const auto veto =
        std::find_if(vetoes.begin(), vetoes.end(), [link](const Veto& used) { return used.link == link; });
    draw_link_heading(screen, text, link, scene.lit.contains(link), veto == vetoes.end() ? nullptr : &*veto);
    if (fault != nullptr) {
      draw_reason(screen, text, *fault, links, link, mode, {flow.x + flow.w - 32, flow.y + 2, 32, 32});
    }
    flow.y = text.y + 5;
  }
  if (links.size() > most_listed) {
    say(ui, flow, "And " + counted(links.size() - most_listed, "more link") + "; the exported table has them all.",
        prose::aside);
  }
}

void draw_column_locals(Screen& screen, Flow& flow, const SolutionColumn::Content& content, const Links& links) {
  const Task& task = screen.task();
  const Answer<TeamPicture> picture = screen.work.picture(LinkSet(links), content.side.mode);
  if (!screen.report(flow, picture, "Projecting")) {
    return;
  }
  for (const AgentId agent : IdRange<AgentId>(std::min<std::size_t>(task.team.agents.size(), 12))) {
    screen.graph(flow.take(task.states.size() > 10 || screen.shown().style.room ? 320 : 190, 8),
                 content.name + " local " + std::to_string(agent), "Local task of " + screen.words().agent(agent),
                 agent_diagram(task, picture.value->locals, agent),
                 {.file_name = "local task " + task.team.agents.text(agent) + " " + content.name});
  }
}

} // namespace

void SolutionColumn::draw_actions(Screen& screen, Flow& flow, const Content& content, const Links& links) const {
  Workspace& work = screen.work;
  const Solution& solution = *content.side.answer.value;
  const LinkSet chosen(links);
  const bool is_own_mode = meaning_index(content.side.mode) == meaning_index(work.route.mode);
  const bool is_applied = chosen == screen.task().team.links && is_own_mode;
  Row row(screen.ui, flow);
  if (solution.decomposable && row.button({.label = is_applied ? "Applied" : "Apply",
                                           .style = Button::Style::primary,
                                           .enabled = !is_applied,
                                           .key = "apply",
                                           .name = "Apply " + content.name})) {
    work.later([&work, chosen = chosen, is_own_mode, mode = content.side.mode] {
      if (!is_own_mode) {
        work.set_meaning(mode);
        work.route.optimum = 0;
      }
      work.apply(chosen);
    });
  }
  if (solution.method == Method::optimal && !solution.proven && row.button({"Search longer"})) {
    work.search_longer(content.side.answer);
  }
  if (is_own_mode && solution.solutions.size() >= 2 && solution.survive == work.route.survive) {
    std::vector<std::string> numbers;
    for (std::size_t index = 1; index <= solution.solutions.size(); ++index) {
      numbers.push_back(std::to_string(index));
    }
    const std::size_t shown = content.side.optimum < numbers.size() ? content.side.optimum : 0;
    const char* optima = solution.all_solutions ? " optima:" : " of the optima:";
    row.text(std::to_string(numbers.size()) + (solution.proven ? optima : " at this cost:"));
    work.route.optimum = static_cast<std::uint32_t>(row.segments("Optimum", numbers, shown).value_or(shown));
  }
}

void SolutionColumn::draw(Screen& screen, Flow& flow, float bottom, const Content& content) {
  constexpr float reason_height = 50;
  const Answer<Solution>& answer = content.side.answer;
  const bool done = (has_ended(answer) && answer.value->decomposable) || screen.report(flow, answer, "Solving");
  if (answer.value == nullptr || (!done && !answer.value->decomposable)) {
    return;
  }
  const Solution& solution = *answer.value;
  const Links& links = content.side.links();

  draw_count(screen, flow, solution);
  // The count and its tag say all, unless there is a reservation.
  if (!solution.decomposable || !solution.forbidden_used.empty() || has_reservations(screen.task(), solution) ||
      ((solution.stopped_early || solution.method == Method::optimal) && !solution.proven && !answer.busy())) {
    say(screen.ui, flow, screen.words().outcome(solution), prose::small, 8);
  }
  if (solution.method == Method::optimal && !solution.is_impossible() && answer.busy()) {
    draw_bounds_plot(screen.ui, flow.take(std::clamp(bottom - flow.y - 8, 140.0F, 300.0F), 8), *answer.bounds,
                     axis_of_seconds(answer.seconds));
  }
  if (solution.is_impossible() || answer.busy() || !has_links(solution)) {
    return;
  }
  draw_actions(screen, flow, content, links);
  const std::vector<Veto> vetoes =
      links == solution.links && !content.side.by_hand ? solution.vetoes : screen.vetoes(links, content.side.mode);
  const AgentsScene scene{.links = links,
                          .lit = content.other != nullptr ? LinkSet(links).without(LinkSet(*content.other)) : LinkSet(),
                          .lit_meaning = "only here",
                          .vetoes = links_of(vetoes),
                          .as_table = needs_agents_table(screen.task(), content.most_links)};
  const Diagram diagram = agents_.diagram(screen.task(), scene);

  // All columns reckon with the longest list, so that their graphs are equally tall.
  const auto listed = static_cast<float>(std::max(links.size(), content.most_links));
  const Point size = screen.size_of(content.name, diagram);
  const auto natural = static_cast<float>(size.y * std::clamp((flow.w - 16) / (size.x + 1), 0.7, 1.0)) +
                       GraphPanel::trim_height(screen.ui, flow.w, diagram) + 30;
  const float free = bottom - flow.y - 8;
  const float height = std::max(std::clamp(natural, 180.0F, std::max(free, 520.0F)), free - listed * reason_height);
  agents_.draw(screen, flow.take(height, 8), "side " + content.name, diagram, content.name);
  if (content.shows_locals) {
    draw_column_locals(screen, flow, content, links);
  }
  draw_link_reasons(screen, flow, scene, vetoes, content.side.mode,
                    solution.decomposable && solution.survive == Fault::Unit::none);
}

} // namespace laconic::web
