#include "agents_panel.hpp"
#include "bounds_plot.hpp"
#include "core/automata/sequences.hpp"
#include "core/report/explaining.hpp"
#include "core/solve/search.hpp"
#include "sharing_room.hpp"
#include "transport.hpp"
#include "tree_panel.hpp"
#include "views.hpp"
#include "violating_panel.hpp"
#include "web/widgets/splitter.hpp"

namespace laconic::web {
namespace {

void choose(Route& route, Choice choice) {
  std::erase_if(route.choices, [&choice](const Choice& later) { return later.step >= choice.step; });
  route.choices.push_back(choice);
  route.node = no_index;
}

void go_to_node(Route& route, const Solution& solution, std::uint32_t node) {
  route.node = node == 0 ? no_index : node;
  route.step = static_cast<std::uint32_t>(drop_step_count(solution) + steps_to(solution.tree, node).size());
}

/// The plot takes the height that the list below it leaves of `height`.
void draw_candidates(Screen& screen, Flow& flow, float height, const Walk& walk) {
  constexpr std::size_t most_listed = 5;
  const Solution& solution = walk.solution();
  const std::uint32_t shown = walk.place;
  const Words words = screen.words();
  std::vector<BoundSample> samples{{0, -1, 0}};
  for (std::uint32_t index = 0; index < shown; ++index) {
    const bool ends = solution.steps[index].kind == Step::Kind::answer && solution.decomposable;
    samples.push_back({index + 1.0, ends ? solution.cost : -1, solution.steps[index].bound});
  }
  std::vector<std::string> lines;
  for (std::uint32_t index = shown; index-- > 0 && lines.size() < most_listed;) {
    const Step& step = solution.steps[index];
    if (step.kind == Step::Kind::bound) {
      const std::vector<std::string> names = event_words(words, step.events);
      lines.push_back("At least " + cost_text(step.bound) +
                      (names.empty() ? "" : ", because of " + listed(names, "or", 5)) + ".");
    } else {
      const Links tried = walk.links_after(index + 1).list();
      lines.push_back((step.kind == Step::Kind::answer ? "Answer: " : "Refuted: ") +
                      (tried.size() > 8 || tried.empty() ? counted(tried.size(), "link") : words.links(tried)) + ".");
    }
  }
  if (!solution.all_steps) {
    lines.emplace_back("Only the first steps and the last are kept.");
  }
  const float top = flow.y;
  say(screen.ui, flow, "The lower bound rises until it meets a solution", {{13, true}, Tone::muted});
  height -= flow.y - top + 8;
  for (const std::string& line : lines) {
    height -= prose_height(screen.ui, flow.w, line, prose::small.font) + 3;
  }
  const auto count = static_cast<double>(solution.steps.size());
  draw_bounds_plot(screen.ui, flow.take(std::max(130.0F, height), 8), samples,
                   {.end = count + 1,
                    .end_label = counted(solution.steps.size(), "step"),
                    .now = shown + 1.0,
                    .top = solution.decomposable ? solution.cost : 0});
  for (const std::string& line : lines) {
    say(screen.ui, flow, line, &line == &lines.front() ? prose::small : prose::aside, 3);
  }
}

/// One method, a step at a time, with the violating graph shrinking beside the task.
class StepView {
public:
  void draw(Screen& screen, Board& board) {
    constexpr double pace = 2.2;
    const Walk walk = walk_of(screen.work);
    {
      Row row(screen.ui, board.flow, 8, 2);
      draw_way_picker(screen, row, walk.method);
      if (walk.is_ready()) {
        board.is_stacked() ? row.rest(0) : row.take(8);
        transport_.draw(screen, row, static_cast<std::uint32_t>(walk.steps().size()), pace);
      }
    }
    if (!walk.is_ready()) {
      if (walk.answer.busy() && walk.answer.seconds > 0.5 && !walk.answer.bounds->empty()) {
        plain_card(screen.ui, board.flow, "bounds", [&](Flow& card) {
          draw_bounds_plot(screen.ui, card.take(160), *walk.answer.bounds, axis_of_seconds(walk.answer.seconds));
        });
      }
      return;
    }
    if (std::exchange(shown_step_, walk.place) != walk.place) {
      shows_all_choices_ = false;
    }
    if (!screen.work.route.presenting) {
      // A step without choices keeps their room, so that the graphs below stay still.
      const float end = board.flow.y + control_height + 8;
      draw_choices(screen, board.flow, walk);
      board.flow.y = std::max(board.flow.y, end);
    }
    draw_graphs(screen, board, walk, walk.links_after(walk.place));
  }

private:
  void draw_choices(Screen& screen, Flow& flow, const Walk& walk) {
    constexpr std::size_t most_offered = 60;
    Route& route = screen.work.route;
    const Words words = screen.words();
    const Step* step = walk.step();
    // Where a sequence that was chosen by hand has not ended, the choices are the ways to go on.
    const bool goes_on = walk.is_at_end() && !walk.by_hand.empty() &&
                         walk.solution().tree[route.node].outcome == SearchNode::Outcome::branches;
    const std::string lead = goes_on ? "Next: " : "Instead: ";
    Row row(screen.ui, flow, 8);
    if (walk.is_at_end() && !screen.scene.unjudged && walk.method != Method::optimal &&
        row.button({"Compare with the optimum"})) {
      screen.work.later([&work = screen.work] {
        work.route.against = Method::optimal;
        work.route.compares_meanings = false;
        work.show(View::compare);
      });
    }
    std::size_t offered = 0;
    std::size_t hidden = 0;
    // Until the user asks for more, the choices take one row, so that the graphs below keep their size.
    float room = std::max(flow.w, 560.0F) - (walk.is_at_end() || (step != nullptr && step->witness) ? 380.0F : 170.0F);
    const auto offer = [&](const std::string& label, const std::function<void()>& take) {
      if (offered++ == 0) {
        row.text(lead);
      }
      room -= button_width(screen.ui, {label}) + 2;
      if (shows_all_choices_ ? offered > most_offered : offered > 1 && (room < 0 || offered > 4)) {
        ++hidden;
      } else if (row.button({.label = label, .name = lead + label})) {
        screen.work.later(take);
      }
    };
    if (step != nullptr && step->kind == Step::Kind::drop) {
      offer("Keep " + words.short_link(step->subject),
            [&route, link = step->subject] { choose(route, {route.step - 1, link, true}); });
    }
    for (const Valency& option :
         step != nullptr && step->kind != Step::Kind::answer ? step->options : std::vector<Valency>()) {
      if (option.link != step->subject) {
        const bool dropping = step->kind == Step::Kind::drop || step->kind == Step::Kind::keep;
        offer((dropping ? "Try " : "") + words.short_link(option.link) +
                  (option.count > 0 ? " (" + counted(option.count, "edge") + ")" : ""),
              [&route, link = option.link] { choose(route, {route.step - 1, link, false}); });
      }
    }
    const std::vector<SearchNode>& tree = walk.solution().tree;
    for (std::uint32_t node = 1; step != nullptr && step->kind == Step::Kind::enforce && node < tree.size(); ++node) {
      if (node != step->node && tree[node].parent == (goes_on ? step->node : tree[step->node].parent)) {
        offer(capitalised(words.links(tree[node].added)),
              [&route, &solution = walk.solution(), node] { go_to_node(route, solution, node); });
      }
    }
    if (!shows_all_choices_ && hidden > 0) {
      shows_all_choices_ = row.button(
          {.label = std::to_string(hidden) + " more", .style = Button::Style::quiet, .hint = "Show the other choices"});
    }
    if (step != nullptr && step->witness) {
      screen.replay_button(row, *step->witness,
                           walk.links_after(walk.place - (step->kind == Step::Kind::repair ? 1 : 0)));
    }
    if ((!route.choices.empty() || route.node != no_index) &&
        row.button({"Undo my choices", Button::Style::quiet, Icon::undo})) {
      screen.work.later([&route] {
        route.choices.clear();
        route.node = no_index;
      });
    }
  }

  /// None when the violating graph is empty from the start, or not known yet.
  std::optional<ViolatingScene> violating_scene(Screen& screen, const Walk& walk, const LinkSet& links) const {
    const Diagnosis* diagnosis = screen.work.diagnosis(walk.basis).value;
    if (diagnosis == nullptr || diagnosis->pairs.empty() || walk.method == Method::optimal) {
      return std::nullopt;
    }
    ViolatingScene scene{.pairs = diagnosis->pairs, .start = links};
    for (const Step& step : std::span(walk.steps()).first(walk.place)) {
      append(scene.added, step.kind == Step::Kind::cover ? step.added : Links());
      scene.fresh = step.kind == Step::Kind::cover ? step.added.size() : 0;
    }
    scene.start = scene.added.empty() ? links : walk.links_after(drop_step_count(walk.solution()));
    scene.fade = scene.fresh > 0 ? transport_.fade(screen.ui) : 1;
    return scene;
  }

  void draw_search(Screen& screen, Board& board, const Walk& walk, const Diagram& task_picture) {
    Route& route = screen.work.route;
    const std::vector<SearchNode>& tree = walk.solution().tree;
    std::uint32_t node = 0;
    for (std::uint32_t index = 0; index < walk.place; ++index) {
      node = walk.steps()[index].kind == Step::Kind::enforce ? walk.steps()[index].node : node;
    }
    const Diagram diagram = tree_.diagram(screen.task(), tree, node);
    const Point size = screen.size_of("tree", diagram);
    // A tree that needs the whole board gets it.
    const bool shows_task =
        board.is_stacked() || shows_task_.value_or(tree.size() <= 30 || size.x < 0.55 * board.size().x);
    const auto [main, side] =
        shows_task ? share_room(screen.ui, board, "the search tree", size, screen.size_of("task", task_picture))
                   : std::pair(Cell{}, Cell{});
    const TreePanel::Result result = tree_.draw(screen, screen.room_for(board, main, diagram), diagram, tree, node,
                                                board.is_stacked() ? std::nullopt : std::optional(shows_task));
    if (result.chosen) {
      screen.work.later(
          [&route, &solution = walk.solution(), chosen = *result.chosen] { go_to_node(route, solution, chosen); });
    }
    shows_task_ = result.toggles_task ? !shows_task : shows_task_;
    if (shows_task) {
      screen.task_graph(board, side, "step task", task_picture);
    }
  }

  void draw_graphs(Screen& screen, Board& board, const Walk& walk, const LinkSet& links) {
    const Task& task = screen.task();
    const Route& route = screen.work.route;
    const Step* step = walk.step();
    Highlight highlight = step != nullptr ? screen.shown().highlight(*step) : Highlight();
    if (step != nullptr && step->kind == Step::Kind::enforce && !walk.solution().tree[step->node].causes.empty()) {
      highlight = screen.shown().highlight(walk.solution().tree[step->node].causes.front());
    }
    const Diagram picture = screen.task_picture(highlight);
    if (walk.method == Method::search && !walk.solution().tree.empty()) {
      draw_search(screen, board, walk, picture);
      return;
    }
    const bool plots = walk.method == Method::optimal;
    const std::optional<ViolatingScene> scene = violating_scene(screen, walk, links);
    const std::optional<Diagram> violating = scene ? std::optional(violating_.diagram(task, *scene)) : std::nullopt;
    Diagram agents = agents_.diagram(
        task, {.links = links.list(),
               .lit = LinkSet(step != nullptr ? step->added : Links()),
               .light = Tone::accent,
               .vetoes = walk.is_at_end() && walk.by_hand.empty() ? links_of(walk.solution().vetoes) : LinkSet(),
               .as_table = needs_agents_table(task, std::max(walk.solution().links.size(), task.team.links.size()))});
    // Sizes that do not change from step to step, so that the panels stay where they are.
    const bool is_large = scene && scene->pairs.size() > 30;
    const Point first_size = is_large && !is_agents_table(*violating)
                                 ? Point{760, 520}
                                 : (violating ? screen.size_of("violating", *violating) : Point{300, 220});
    const bool has_agents = !is_large && (violating || plots) && task.team.agents.size() <= 3 &&
                            (board.is_stacked() || board.size().y >= 380);
    const Point task_size = task.states.size() > 60 ? Point{420, 380} : screen.task_size(picture);
    auto [main, side] =
        share_room(screen.ui, board, "the method", first_size + Point{0, has_agents ? 130.0 : 0.0}, task_size);
    Cell below = main;
    if (has_agents && main.bottom == 1) {
      main.bottom = below.top =
          split_rows(screen.ui, board, "the method", task.team.agents.size() == 2 ? 0.68F : 0.58F, 0, main.right);
    } else if (has_agents) {
      main.right = below.left = split_columns(screen.ui, board, "the method", 0.55F, 0, main.bottom);
    }
    if (plots) {
      const float height = board.is_stacked() ? 0 : board.size().y * main.bottom - 34;
      board.list("candidates", main, [&](Flow& flow) { draw_candidates(screen, flow, height, walk); });
    } else if (violating) {
      violating_.draw(screen, screen.room_for(board, main, *violating), *scene, *violating, {.least_scale = 0.66});
    }
    if (has_agents || (!plots && !violating)) {
      if (!plots && !violating && screen.work.diagnosis(walk.basis).value != nullptr) {
        agents.legend += " The violating graph is empty from the start: whenever the choice or order of two events "
                         "matters, some agent knows both.";
      }
      agents_.draw(screen, screen.room_for(board, below, agents), "step agents", agents,
                   "step " + std::to_string(route.step));
    }
    screen.task_graph(board, side, "step task", picture);
  }

  Transport transport_;
  ViolatingPanel violating_;
  TreePanel tree_;
  AgentsPanel agents_;
  /// What the user has chosen, if anything; otherwise it depends on the room and the size of the graph.
  std::optional<bool> shows_task_;

  bool shows_all_choices_ = false;
  std::uint32_t shown_step_ = 0;
};

} // namespace

ViewInstance make_step_view() { return instance_of<StepView>(); }

} // namespace laconic::web
