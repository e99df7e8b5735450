#include "compare_view.hpp"

#include "bounds_plot.hpp"
#include "core/report/comparison.hpp"
#include "core/report/json.hpp"

namespace laconic::web {
namespace {

void draw_count(Screen& screen, Flow& flow, const Solution& solution) {
  Ui& ui = screen.ui;
  const std::string amount = solution.decomposable || solution.method == Method::greedy
                                 ? counted(solution.links.size(), "link")
                                 : "No solution";
  const std::string count =
      amount + (solution.decomposable && !screen.task().team.costs.empty() ? ", cost " + cost_text(solution.cost) : "");
  const std::string standing = screen.words().standing(solution);
  const Icon icon = solution.proven ? Icon::check : Icon::none;
  Row row(ui, flow, 4, 10);
  row.text(count, {{24, true}, Tone::plain, "heading"});
  const Rect place = row.take(tag_width(ui, standing, icon));
  const bool doubtful = solution.stopped_early || !solution.forbidden_used.empty();
  tag(ui, {place.x, place.centre().y + 2}, standing,
      solution.proven ? Tone::success
                      : (!solution.decomposable ? Tone::danger : (doubtful ? Tone::warning : Tone::muted)),
      icon);
  ui.mirror({"text", ui.unique_id("standing"), standing, place});
}

void draw_link_reasons(Screen& screen, Flow& flow, const Links& links, const LinkSet& only_here, bool works) {
  constexpr std::size_t most_listed = 80;
  Ui& ui = screen.ui;
  const Words words = screen.words();
  const bool explained = works && links.size() <= 4 * most_listed;
  const std::vector<Fault>* faults = explained ? screen.work.faults(links).value : nullptr;
  for (std::size_t index = 0; index < links.size() && index < most_listed; ++index) {
    const Link link = links[index];
    const std::optional<Witness> witness = faults != nullptr ? (*faults)[index].witness : std::nullopt;
    ui.canvas.box(flow.take(1, 5), ui.colours.border);
    const float top = flow.y;
    Flow text{flow.x, top, flow.w - 36};
    const std::string sentence = capitalised(words.links({link}));
    const float width = line_width(ui, sentence, {13.5F});
    say(ui, text, sentence, {{13.5F}}, 0);
    if (only_here.contains(link)) {
      const bool fits = width + 8 + tag_width(ui, "only here") < text.w;
      const Rect place = fits ? Rect{flow.x + width + 8, top, 72, 20} : text.take(22);
      tag(ui, {place.x, place.centre().y}, "only here", Tone::warning);
      ui.mirror({"text", ui.unique_id("only"), "(only here)", place});
    }
    if (faults != nullptr) {
      say(ui, text,
          witness ? "Without it, " + words.witness(*witness) + "." : "It could go: nothing fails without it alone.",
          {{12.5F}, Tone::muted}, 0);
    }
    if (witness &&
        button(
            ui, {flow.x + flow.w - 32, top + 2, 32, 32},
            {.label = "Replay without " + words.short_link(link), .style = Button::Style::icon, .icon = Icon::play})) {
      screen.start_replay(*witness, LinkSet(links).with({}, {link}).list());
    }
    flow.y = text.y + 5;
  }
  if (links.size() > most_listed) {
    say(ui, flow, "And " + counted(links.size() - most_listed, "more link") + "; the exported table has them all.",
        prose::aside);
  }
}

void draw_locals(Screen& screen, Flow& flow, const std::string& key, const Links& links) {
  const Task& task = screen.task();
  const Answer<TeamPicture> picture = screen.work.picture(LinkSet(links));
  if (!screen.report(flow, picture, "Projecting")) {
    return;
  }
  for (const AgentId agent : IdRange<AgentId>(std::min<std::size_t>(task.team.agents.size(), 12))) {
    screen.graph(flow.take(task.states.size() > 10 ? 280 : 150, 8), key + " local " + std::to_string(agent),
                 "Local task of " + screen.words().agent(agent),
                 local_diagram(task, picture.value->locals[agent], agent));
  }
}

void draw_table_exports(Screen& screen, Row& row, const std::vector<const Solution*>& sides) {
  const auto solutions = [&sides] {
    return sides[0]->method == sides[1]->method ? std::vector{*sides[0]} : std::vector{*sides[0], *sides[1]};
  };
  row.text("Save as");
  if (row.button({.label = "Markdown", .name = "Save the comparison as Markdown"})) {
    screen.work.host.download(screen.file_name("comparison", "md"),
                              comparison_table(screen.task(), solutions(), TableStyle::markdown));
  }
  if (row.button({.label = "LaTeX", .name = "Save the comparison as LaTeX"})) {
    screen.work.host.download(screen.file_name("comparison", "tex"),
                              comparison_table(screen.task(), solutions(), TableStyle::latex));
  }
  if (row.button({.label = "JSON", .name = "Save the comparison as JSON"})) {
    screen.work.host.download(screen.file_name("comparison", "json"), comparison_json(screen.task(), solutions()));
  }
}

} // namespace

void CompareView::draw_other_optima(Row& row, std::size_t side, const Solution& solution) {
  if (solution.solutions.size() < 2) {
    return;
  }
  std::vector<std::string> numbers;
  for (std::size_t index = 1; index <= solution.solutions.size(); ++index) {
    numbers.push_back(std::to_string(index));
  }
  row.text(std::to_string(numbers.size()) + (solution.all_solutions ? " optima:" : " of the optima:"));
  shown_set_.at(side) = row.segments("Optimum", numbers, shown_set_.at(side)).value_or(shown_set_.at(side));
}

void CompareView::draw_side(Screen& screen, Flow& flow, std::size_t side, const Answer<Solution>& answer,
                            const Solution* other) {
  Ui& ui = screen.ui;
  Workspace& work = screen.work;
  const bool done = screen.report(flow, answer, "Solving");
  if (answer.value == nullptr || (!done && !answer.value->decomposable)) {
    return;
  }
  const Solution& solution = *answer.value;
  const Words words = screen.words();
  const Links& links =
      shown_set_.at(side) < solution.solutions.size() ? solution.solutions[shown_set_.at(side)] : solution.links;
  const LinkSet chosen(links);
  draw_count(screen, flow, solution);
  if (!solution.decomposable || !solution.forbidden_used.empty() ||
      (solution.stopped_early && !solution.proven && !answer.busy())) {
    say(ui, flow, words.outcome(solution), prose::small, 8);
  }
  if (solution.method == Method::optimal && solution.blame.empty() && (!solution.proven || answer.seconds > 1)) {
    draw_bounds_plot(ui, flow.take(140, 8), *answer.bounds, answer.seconds,
                     std::to_string(static_cast<int>(answer.seconds)) + " s");
  }
  if (!solution.blame.empty() || answer.busy()) {
    return;
  }
  {
    const LinkSet& given = screen.task().team.links;
    Row row(ui, flow);
    if (row.button({.label = chosen == given ? "Applied" : "Apply",
                    .style = Button::Style::primary,
                    .enabled = chosen != given,
                    .key = "apply",
                    .name = "Apply " + method_name(solution.method)})) {
      work.set_links(chosen);
    }
    row.text(std::to_string(chosen.without(given).size()) + " added, " + std::to_string(given.without(chosen).size()) +
             " dropped.");
    if (done && solution.method == Method::optimal && !solution.proven && row.button({"Search longer"})) {
      work.later([&work] { work.time_limit *= 10; });
    }
    draw_other_optima(row, side, solution);
  }
  const LinkSet only_here = other != nullptr ? chosen.without(LinkSet(other->solutions.size() > shown_set_.at(1 - side)
                                                                          ? other->solutions[shown_set_.at(1 - side)]
                                                                          : other->links))
                                             : LinkSet();
  const std::string key = "side " + std::to_string(side);
  screen.graph(flow.take(screen.task().team.agents.size() > 2 ? 230 : 140, 8), key, "Who tells whom what",
               agents_diagram(screen.task(), links, only_here));
  draw_link_reasons(screen, flow, links, only_here, solution.decomposable);
  if (shows_locals_) {
    draw_locals(screen, flow, key, links);
  }
}

void CompareView::draw(Screen& screen, Board& board) {
  Route& route = screen.work.route;
  const std::array answers{screen.work.solution(route.method), screen.work.solution(route.against)};
  // Stacked, the second card starts below the screen.
  for (const Answer<Solution>& answer : answers) {
    if (const Solution* solution = answer.value; board.is_stacked() && solution != nullptr && solution->decomposable) {
      say(screen.ui, board.flow,
          method_label(solution->method) + ": " + screen.words().amount(solution->links.size(), solution->cost) + ", " +
              screen.words().standing(*solution) + ".",
          {{14, true}});
    }
  }
  columns(board.flow, 2, 300, [&](Flow& column, std::size_t side) {
    const std::string name = side == 0 ? "Left method" : "Right method";
    plain_card(screen.ui, column, name, [&](Flow& card) {
      {
        Row row(screen.ui, card, 10);
        method_picker(row, name, side == 0 ? route.method : route.against);
      }
      const Solution* other = answers.at(1 - side).value;
      draw_side(screen, card, side, answers.at(side), other != nullptr && other->blame.empty() ? other : nullptr);
    });
  });
  Row row(screen.ui, board.flow, 0);
  shows_locals_ = shows_locals_ != row.button({.label = "Show the local tasks", .pressed = shows_locals_});
  if (answers[0].value != nullptr && answers[1].value != nullptr) {
    draw_table_exports(screen, row, {answers[0].value, answers[1].value});
  }
}

} // namespace laconic::web
