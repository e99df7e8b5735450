#include "agents_panel.hpp"
#include "bounds_plot.hpp"
#include "core/automata/sequences.hpp"
#include "core/drawing/violating_diagram.hpp"
#include "core/solve/search.hpp"
#include "sharing_room.hpp"
#include "tree_panel.hpp"
#include "views.hpp"
#include "web/widgets/splitter.hpp"

namespace laconic::web {
namespace {

std::size_t drop_step_count(const Solution& solution) {
  return static_cast<std::size_t>(std::count_if(solution.steps.begin(), solution.steps.end(), [](const Step& step) {
    return step.kind == Step::Kind::drop || step.kind == Step::Kind::keep;
  }));
}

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
void draw_candidates(Screen& screen, Flow& flow, float height, const Solution& solution) {
  constexpr std::size_t most_listed = 5;
  const std::uint32_t shown = screen.work.route.step;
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
      std::vector<std::string> names;
      for (const EventId event : step.events) {
        names.push_back(words.event(event));
      }
      lines.push_back("At least " + cost_text(step.bound) +
                      (names.empty() ? "" : ", because of " + listed(names, "or", 5)) + ".");
    } else {
      const Links tried = links_after(screen.task(), solution.steps, index + 1).list();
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
    if (!screen.settle_method(board.flow)) {
      return;
    }
    Route& route = screen.work.route;
    const Answer<Solution> answer = screen.work.solution(route.method, route.choices);
    const bool ready = answer.state == Progress::State::done;
    const Solution none;
    Walk walk{ready ? *answer.value : none, {}};
    if (route.node != 0 && route.node < walk.solution.tree.size()) {
      walk.own.assign(walk.solution.steps.data(), walk.solution.steps.data() + drop_step_count(walk.solution));
      append(walk.own, steps_to(walk.solution.tree, route.node));
    }
    {
      Row row(screen.ui, board.flow, 10, 2);
      Method method = route.method;
      if (method_picker(row, "Method", method); method != route.method) {
        playing_ = false;
        screen.work.later([&route, method] {
          route.method = method;
          route.restart_steps();
        });
      }
      if (ready) {
        route.step = std::min(route.step, static_cast<std::uint32_t>(walk.steps().size()));
        board.is_stacked() ? row.rest(0) : row.take(8);
        draw_transport(screen, row, static_cast<std::uint32_t>(walk.steps().size()));
      }
    }
    if (!ready) {
      plain_card(screen.ui, board.flow, "story", [&](Flow& card) {
        screen.report(card, answer, "Solving");
        if (answer.seconds > 0.5 && !answer.bounds->empty()) {
          draw_bounds_plot(screen.ui, card.take(160), *answer.bounds, axis_of_seconds(answer.seconds));
        }
      });
      return;
    }
    const Step* step = route.step > 0 ? &walk.steps()[route.step - 1] : nullptr;
    const LinkSet links = links_after(screen.task(), walk.steps(), route.step);
    if (step != nullptr) {
      const std::string moment = "After step " + std::to_string(route.step);
      screen.overlay = {links.list(), step->added, moment + ": " + counted(links.size(), "link")};
      append(screen.overlay->lit, step->kind == Step::Kind::keep ? Links{step->subject} : step->dropped);
      const bool is_answer = route.step == walk.steps().size() && walk.own.empty();
      screen.work.shown.push_back({is_answer ? method_label(route.method) : moment, links.list()});
    }

    plain_card(screen.ui, board.flow, "story", [&](Flow& card) { draw_story(screen, card, walk, links); });

    draw_graphs(screen, board, walk, links);
  }

private:
  /// The steps on show: the method's own, or those to the node of its tree that the user chose.
  struct Walk {
    const Solution& solution;
    std::vector<Step> own;
    const std::vector<Step>& steps() const { return own.empty() ? solution.steps : own; }
  };

  void draw_transport(Screen& screen, Row& row, std::uint32_t count) {
    constexpr double pace = 2.2;
    Ui& ui = screen.ui;
    std::uint32_t& step = screen.work.route.step;
    const auto control = [&](const char* label, Icon icon, bool enabled, const char* key) {
      const bool used = row.button(icon_button(label, icon, enabled)) || (enabled && ui.take_key(key));
      playing_ = playing_ && !used;
      return used;
    };
    step = control("First step", Icon::first, step > 0, "Home") ? 0 : step;
    step -= control("Previous step", Icon::back, step > 0, "ArrowLeft") ? 1 : 0;
    if (row.button({.label = playing_ ? "Pause" : "Play",
                    .style = Button::Style::icon,
                    .icon = playing_ ? Icon::pause : Icon::play,
                    .enabled = count > 0,
                    .key = "play"})) {
      playing_ = !playing_;
      step = playing_ ? (step == count ? 0 : step + 1) : step;
      shown_since_ = ui.input.seconds;
    }
    step += control("Next step", Icon::next, step < count, "ArrowRight") ? 1 : 0;
    step = control("Last step", Icon::last, step < count, "End") ? count : step;
    Rect rest = row.rest(130);
    const Rect counter =
        rest.cut_right(line_width(ui, std::to_string(count) + " of " + std::to_string(count), {13}) + 8);
    playing_ = !slider(ui, rest, "Step", step, count) && playing_;
    if (playing_ && step == shown_step_ && ui.input.seconds - shown_since_ >= pace) {
      ++step;
    }
    playing_ = playing_ && step < count;
    write_line(ui, counter, std::to_string(step) + " of " + std::to_string(count), {13}, ui.colours.muted, 1);
    if (std::exchange(shown_step_, step) != step) {
      shown_since_ = ui.input.seconds;
      shows_all_choices_ = false;
      ui.redraw();
    }
    if (playing_) {
      ui.wake_in(std::max(0.0, shown_since_ + pace - ui.input.seconds));
    }
  }

  void draw_choices(Screen& screen, Flow& flow, const Walk& walk) {
    constexpr std::size_t most_offered = 60;
    Route& route = screen.work.route;
    const Words words = screen.words();
    const Step* step = route.step > 0 ? &walk.steps()[route.step - 1] : nullptr;
    Row row(screen.ui, flow, 2);
    std::size_t offered = 0;
    std::size_t hidden = 0;
    // Until the user asks for more, the choices take one row, so that the graphs below keep their size.
    float room = std::max(flow.w, 560.0F) - 170;
    const auto offer = [&](const std::string& label, const std::function<void()>& take) {
      if (offered++ == 0) {
        row.text("Instead:");
      }
      room -= button_width(screen.ui, {label}) + 2;
      if (shows_all_choices_ ? offered > most_offered : offered > 1 && (room < 0 || offered > 4)) {
        ++hidden;
      } else if (row.button({.label = label, .name = "Instead: " + label})) {
        screen.work.later(take);
      }
    };
    if (step != nullptr && step->kind == Step::Kind::drop) {
      offer("Keep " + words.short_link(step->subject), [&route, link = step->subject] {
        choose(route, {route.step - 1, link, true});
      });
    }
    for (const Valency& option :
         step != nullptr && step->kind != Step::Kind::answer ? step->options : std::vector<Valency>()) {
      if (option.link != step->subject) {
        const bool dropping = step->kind == Step::Kind::drop || step->kind == Step::Kind::keep;
        offer((dropping ? "Try " : "") + words.short_link(option.link) +
                  (option.count > 0 ? " (" + counted(option.count, "edge") + ")" : ""),
              [&route, link = option.link] {
                choose(route, {route.step - 1, link, false});
              });
      }
    }
    const std::vector<SearchNode>& tree = walk.solution.tree;
    for (std::uint32_t node = 1; step != nullptr && step->kind == Step::Kind::enforce && node < tree.size(); ++node) {
      if (node != step->node && tree[node].parent == tree[step->node].parent) {
        offer(capitalised(words.links(tree[node].added)),
              [&route, &solution = walk.solution, node] { go_to_node(route, solution, node); });
      }
    }
    if (!shows_all_choices_ && hidden > 0) {
      shows_all_choices_ = row.button(
          {.label = std::to_string(hidden) + " more", .style = Button::Style::quiet, .hint = "Show the other choices"});
    }
    if (step != nullptr && step->witness) {
      screen.replay_button(
          row, *step->witness,
          links_after(screen.task(), walk.steps(), route.step - (step->kind == Step::Kind::repair ? 1 : 0)).list());
    }
    if ((!route.choices.empty() || route.node != no_index) &&
        row.button({"Undo my choices", Button::Style::quiet, Icon::undo})) {
      screen.work.later([&route] {
        route.choices.clear();
        route.node = no_index;
      });
    }
  }

  void draw_story(Screen& screen, Flow& flow, const Walk& walk, const LinkSet& links) {
    Ui& ui = screen.ui;
    Route& route = screen.work.route;
    const Words words = screen.words();
    const Solution& solution = walk.solution;
    const Step* step = route.step > 0 ? &walk.steps()[route.step - 1] : nullptr;
    const bool is_last = route.step == walk.steps().size();
    const float top = flow.y;
    say(ui, flow, step != nullptr ? Words::step_title(solution.method, *step) : "Start", {{12, true}, Tone::accent}, 2);
    say(ui, flow,
        step != nullptr ? words.step(solution, *step)
                        : "The task has " + (links.empty() ? "no links" : counted(links.size(), "link")) + ". " +
                              method_summary(solution.method),
        {{route.presenting ? 17.0F : 15.0F}, Tone::plain, "status"}, 6);
    const bool own_leaf = !walk.own.empty() && solution.tree[route.node].outcome == SearchNode::Outcome::solved;
    if (is_last && (walk.own.empty() || own_leaf)) {
      const bool said_already =
          step != nullptr &&
          (step->kind == Step::Kind::answer ||
           (step->kind == Step::Kind::enforce && !solution.stopped_early && solution.forbidden_used.empty()));
      if (walk.own.empty() && !said_already) {
        say(ui, flow, words.outcome(solution),
            {{14, true}, solution.decomposable ? Tone::success : (solution.undecided ? Tone::warning : Tone::danger)},
            6);
      }
      Row row(ui, flow, 6);
      if (links != screen.task().team.links && !solution.is_impossible() &&
          row.button({"Apply these links", Button::Style::primary})) {
        screen.work.set_links(links);
      }
      if (solution.method != Method::optimal && row.button({"Compare with the optimum"})) {
        route.against = Method::optimal;
        screen.work.later([&screen] { screen.work.show(View::compare); });
      }
    }
    if (!route.presenting) {
      draw_choices(screen, flow, walk);
    }
    // Most steps get the same height, so that the graphs below stay still.
    flow.y = std::max(flow.y, top + (flow.w < 590 ? 0.0F : (route.presenting ? 72.0F : 80.0F)));
  }

  /// None when the violating graph is empty from the start, or not known yet.
  std::optional<Diagram> violating_picture(Screen& screen, const Step* step, const LinkSet& links) const {
    const Diagnosis* diagnosis = screen.work.diagnosis().value;
    if (diagnosis == nullptr || diagnosis->pairs.empty()) {
      return std::nullopt;
    }
    const double age = screen.ui.input.reduced_motion ? 10 : screen.ui.input.seconds - shown_since_;
    const ViolatingScene scene{.pairs = diagnosis->pairs,
                               .links = links,
                               .cover = step != nullptr && step->kind == Step::Kind::cover ? step : nullptr,
                               .fade = static_cast<float>(std::clamp((age - 0.45) / 0.8, 0.0, 1.0))};
    const bool sums =
        sums_by_agent_.value_or(scene.pairs.size() > most_drawn_pairs && screen.task().team.agents.size() > 2);
    if (scene.cover != nullptr && scene.fade < 1 && !sums) {
      screen.ui.wake_in(0);
    }
    return sums ? violating_table(screen.task(), scene) : violating_diagram(screen.task(), scene);
  }

  void draw_violating_graph(Screen& screen, const Rect& rect, const Diagram& diagram, const LinkSet& links) {
    constexpr std::size_t few_pairs = 20;
    const std::vector<Clash>& pairs = screen.work.diagnosis().value->pairs;
    const std::size_t left = violating_pairs(screen.task(), links, pairs).size();
    const bool sums = is_agents_table(diagram);
    GraphOptions options{.view = {.least_scale = 0.66},
                         .file_name = "violating graph step " + std::to_string(screen.work.route.step)};
    if (pairs.size() > few_pairs && screen.task().team.agents.size() > 2) {
      options.tools = {{.label = "By agent", .style = Button::Style::quiet, .pressed = sums}};
    }
    const std::string count = left < pairs.size() ? counted(left, "edge") + " left of " + std::to_string(pairs.size())
                                                  : counted(left, "edge");
    if (screen.graph(rect, "violating", "Violating graph: " + count, diagram, options).tool) {
      sums_by_agent_ = !sums;
    }
  }

  void draw_search(Screen& screen, Board& board, const Walk& walk, const Diagram& task_picture) {
    Route& route = screen.work.route;
    const std::vector<SearchNode>& tree = walk.solution.tree;
    std::uint32_t node = 0;
    for (std::uint32_t index = 0; index < route.step; ++index) {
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
          [&route, &solution = walk.solution, chosen = *result.chosen] { go_to_node(route, solution, chosen); });
    }
    shows_task_ = result.toggles_task ? !shows_task : shows_task_;
    if (shows_task) {
      screen.task_graph(board, side, "step task", task_picture);
    }
  }

  void draw_graphs(Screen& screen, Board& board, const Walk& walk, const LinkSet& links) {
    const Task& task = screen.task();
    const Route& route = screen.work.route;
    const Step* step = route.step > 0 ? &walk.steps()[route.step - 1] : nullptr;
    Highlight highlight = step != nullptr ? screen.shown().highlight(*step) : Highlight();
    if (step != nullptr && step->kind == Step::Kind::enforce && !walk.solution.tree[step->node].causes.empty()) {
      highlight = screen.shown().highlight(walk.solution.tree[step->node].causes.front());
    }
    const Diagram picture = screen.task_picture(highlight);
    if (route.method == Method::search && !walk.solution.tree.empty()) {
      draw_search(screen, board, walk, picture);
      return;
    }
    const bool plots = route.method == Method::optimal;
    const std::optional<Diagram> violating = plots ? std::nullopt : violating_picture(screen, step, links);
    Diagram agents = agents_.diagram(
        task,
        {.links = links.list(),
         .lit = LinkSet(step != nullptr ? step->added : Links()),
         .light = Tone::accent,
         .vetoes = route.step == walk.steps().size() && walk.own.empty() ? links_of(walk.solution.vetoes) : LinkSet(),
         .as_table = needs_agents_table(task, std::max(walk.solution.links.size(), task.team.links.size()))});
    // Sizes that do not change from step to step, so that the panels stay where they are.
    const bool is_large = violating && screen.work.diagnosis().value->pairs.size() > 30;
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
      board.list("candidates", main, [&](Flow& flow) { draw_candidates(screen, flow, height, walk.solution); });
    } else if (violating) {
      draw_violating_graph(screen, screen.room_for(board, main, *violating), *violating, links);
    }
    if (has_agents || (!plots && !violating)) {
      if (!plots && !violating && screen.work.diagnosis().value != nullptr) {
        agents.legend += " The violating graph is empty from the start: whenever the choice or order of two events "
                         "matters, some agent knows both.";
      }
      agents_.draw(screen, screen.room_for(board, below, agents), "step agents", agents,
                   "step " + std::to_string(route.step));
    }
    screen.task_graph(board, side, "step task", picture);
  }

  TreePanel tree_;
  AgentsPanel agents_;
  /// What the user has chosen, if anything; otherwise it depends on the room and the size of the graph.
  std::optional<bool> shows_task_;
  std::optional<bool> sums_by_agent_;

  bool playing_ = false;
  bool shows_all_choices_ = false;
  std::uint32_t shown_step_ = 0;
  double shown_since_ = -100;
};

} // namespace

ViewInstance make_step_view() { return instance_of<StepView>(); }

} // namespace laconic::web
