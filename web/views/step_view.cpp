#include "step_view.hpp"

#include "bounds_plot.hpp"
#include "core/automata/sequences.hpp"
#include "core/solve/search.hpp"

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

void draw_candidates(Screen& screen, Flow& flow, const Solution& solution, const LinkSet& links) {
  const std::uint32_t shown = screen.work.route.step;
  say(screen.ui, flow, "The lower bound rises", prose::label);
  std::vector<BoundSample> samples{{0, -1, 0}};
  for (std::uint32_t index = 0; index < shown; ++index) {
    const bool ends = solution.steps[index].kind == Step::Kind::answer && solution.decomposable;
    samples.push_back({index + 1.0, ends ? solution.cost : -1, solution.steps[index].bound});
  }
  draw_bounds_plot(screen.ui, flow.take(150, 8), samples, shown + 1.0, "step " + std::to_string(shown));
  for (std::uint32_t index = shown, listed = 0; index-- > 0 && listed < 6;) {
    const Step& step = solution.steps[index];
    if (step.kind != Step::Kind::bound) {
      const LinkSet tried = index + 1 == shown ? links : links_after(screen.task(), solution.steps, index + 1);
      say(screen.ui, flow,
          (step.kind == Step::Kind::answer ? "Answer: " : "Refuted: ") + screen.words().links(tried.list()) + ".",
          listed++ == 0 ? prose::small : prose::aside);
    }
  }
  if (!solution.all_steps) {
    say(screen.ui, flow, "Only the first steps and the last are kept.", prose::aside);
  }
}

} // namespace

void StepView::draw_transport(Screen& screen, Row& row, std::uint32_t count) {
  constexpr double pace = 2.2;
  Ui& ui = screen.ui;
  std::uint32_t& step = screen.work.route.step;
  const auto control = [&](const char* label, Icon icon, bool enabled, const char* key) {
    const bool used = row.button({.label = label, .style = Button::Style::icon, .icon = icon, .enabled = enabled}) ||
                      (enabled && ui.take_key(key));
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
  const Rect counter = rest.cut_right(line_width(ui, std::to_string(count) + " of " + std::to_string(count), {13}) + 8);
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

void StepView::draw_choices(Screen& screen, Flow& flow, const Walk& walk) {
  const std::size_t most_offered = shows_all_choices_ ? 60 : 4;
  Route& route = screen.work.route;
  const Words words = screen.words();
  const Step* step = route.step > 0 ? &walk.steps()[route.step - 1] : nullptr;
  Row row(screen.ui, flow, 2);
  std::size_t offered = 0;
  const auto offer = [&](const std::string& label, const std::function<void()>& take) {
    if (offered++ == 0) {
      row.text("Instead:");
    }
    if (offered <= most_offered && row.button({.label = label, .name = "Instead: " + label})) {
      screen.work.later(take);
    }
  };
  if (step != nullptr && step->kind == Step::Kind::drop) {
    offer("Keep " + words.short_link(step->subject), [&route, link = step->subject] {
      choose(route, {route.step - 1, link, true});
    });
  }
  for (const Valency& option : step != nullptr ? step->options : std::vector<Valency>()) {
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
  if (!shows_all_choices_ && offered > most_offered) {
    shows_all_choices_ = row.button({.label = std::to_string(offered - most_offered) + " more",
                                     .style = Button::Style::quiet,
                                     .hint = "Show the other choices"});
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

void StepView::draw_story(Screen& screen, Flow& flow, const Walk& walk, const LinkSet& links) {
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
      {{15}, Tone::plain, "status"}, 6);
  const bool own_leaf = !walk.own.empty() && solution.tree[route.node].outcome == SearchNode::Outcome::solved;
  if (is_last && (walk.own.empty() || own_leaf)) {
    const bool said_already =
        step != nullptr &&
        (step->kind == Step::Kind::answer ||
         (step->kind == Step::Kind::enforce && !solution.stopped_early && solution.forbidden_used.empty()));
    if (walk.own.empty() && !said_already) {
      say(ui, flow, words.outcome(solution), {{14, true}, solution.decomposable ? Tone::success : Tone::danger}, 6);
    }
    Row row(ui, flow, 6);
    if (links != screen.task().team.links && row.button({"Apply these links", Button::Style::primary})) {
      screen.work.set_links(links);
    }
    if (solution.method != Method::optimal && row.button({"Compare with the optimum"})) {
      route.against = Method::optimal;
      screen.work.later([&screen] { screen.work.show(View::compare); });
    }
  }
  draw_choices(screen, flow, walk);
  // One height for most steps, so that the graphs below stay still.
  flow.y = std::max(flow.y, top + (flow.w < 590 ? 0.0F : 80.0F));
}

void StepView::draw_violating_graph(Screen& screen, Board& board, Cell cell, const Step* step,
                                    const LinkSet& links) const {
  const Task& task = screen.task();
  const Answer<Diagnosis> answer = screen.work.diagnosis();
  if (answer.value == nullptr || answer.value->pairs.empty()) {
    board.list("no pairs", cell, [&](Flow& flow) {
      say(screen.ui, flow, "Violating graph", {{13, true}, Tone::muted});
      say(screen.ui, flow,
          answer.value == nullptr ? ""
                                  : "It is empty from the start: whenever the choice or order of two events matters, "
                                    "some agent knows both.",
          prose::aside);
    });
    return;
  }
  const std::vector<Clash>& pairs = answer.value->pairs;
  const std::vector<Clash> left = violating_pairs(task, links, pairs);
  const bool covering = step != nullptr && step->kind == Step::Kind::cover;
  const double age = screen.ui.input.reduced_motion ? 10 : screen.ui.input.seconds - shown_since_;
  const auto fade = static_cast<float>(std::clamp((age - 0.45) / 0.8, 0.0, 1.0));
  if (covering && fade < 1) {
    screen.ui.wake_in(0);
  }
  Diagram diagram = violating_diagram(task, pairs);
  for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
    Look& look = diagram.arcs[index].look;
    if (covering && contains(step->pairs, pairs[index])) {
      look = {Tone::accent, no_agent, fade < 1 ? Tone::accent : Tone::plain, fade == 1, false, 1 - 0.7F * fade};
    } else if (!violates(task, links, pairs[index])) {
      look.opacity = 0;
    }
  }
  std::vector<std::uint32_t> valency(task.events.size());
  for (const Valency& option : valencies(task, links, left)) {
    valency[option.link.event] = std::max(valency[option.link.event], option.count);
  }
  for (Diagram::Node& node : diagram.nodes) {
    const bool chosen = covering && node.key == step->subject.event;
    node.badge = valency[node.key] > 0 ? std::to_string(valency[node.key]) : "";
    node.look.opacity = valency[node.key] > 0 || chosen ? 1 : 0.5F;
    node.look.light = chosen ? Tone::accent : Tone::plain;
  }
  diagram.caption += diagram.caption.empty() ? "Badges show valency: the edges one link removes." : "";
  screen.graph(screen.room_for(board, cell, diagram), "violating", "Violating graph: " + counted(left.size(), "edge"),
               diagram, {.largest_fit = 1.6});
}

void StepView::draw_tree(Screen& screen, const Rect& rect, const Walk& walk) {
  Route& route = screen.work.route;
  std::uint32_t node = 0;
  for (std::uint32_t index = 0; index < route.step; ++index) {
    node = walk.steps()[index].kind == Step::Kind::enforce ? walk.steps()[index].node : node;
  }
  Diagram diagram = search_diagram(screen.task(), walk.solution.tree, node);
  diagram.caption =
      (diagram.caption.empty() ? "" : diagram.caption + " ") + "Nodes count links; ringed ones work. Click any.";

  const GraphEvents events =
      screen.graph(rect, "tree", "Sequences of enforcing tuples", diagram, {.node_noun = "Sequence with links:"});
  if (events.clicked_node) {
    screen.work.later([&route, &solution = walk.solution, chosen = diagram.nodes[*events.clicked_node].key] {
      go_to_node(route, solution, chosen);
    });
  }
}

void StepView::draw(Screen& screen, Board& board) {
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
        route.step = 0;
        route.choices.clear();
        route.node = no_index;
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
        draw_bounds_plot(screen.ui, card.take(160), *answer.bounds, answer.seconds,
                         std::to_string(static_cast<int>(answer.seconds)) + " s");
      }
    });
    return;
  }
  const Step* step = route.step > 0 ? &walk.steps()[route.step - 1] : nullptr;
  const LinkSet links = links_after(screen.task(), walk.steps(), route.step);
  if (step != nullptr) {
    screen.overlay = {links.list(), step->added,
                      "After step " + std::to_string(route.step) + ": " + counted(links.size(), "link")};
    append(screen.overlay->lit, step->kind == Step::Kind::keep ? Links{step->subject} : step->dropped);
  }

  plain_card(screen.ui, board.flow, "story", [&](Flow& card) { draw_story(screen, card, walk, links); });

  const Task& task = screen.task();
  Highlight highlight = step != nullptr ? Highlight(task, *step) : Highlight();
  if (step != nullptr && step->kind == Step::Kind::enforce && !walk.solution.tree[step->node].causes.empty()) {
    highlight = Highlight(task, walk.solution.tree[step->node].causes.front());
  }
  const Diagram diagram = screen.task_picture(highlight);
  const bool flat = screen.needs_full_width(board, diagram);
  const float split = route.method == Method::search ? 0.52F : 0.42F;
  const Cell main = flat ? Cell{0, 0, 1, 0.64F} : Cell{0, 0, split, 1};
  if (route.method == Method::search) {
    draw_tree(screen, board.cell(main, 340), walk);
  } else if (route.method == Method::optimal) {
    board.list("candidates", main, [&](Flow& flow) { draw_candidates(screen, flow, walk.solution, links); });
  } else {
    draw_violating_graph(screen, board, main, step, links);
  }
  screen.task_graph(board, flat ? Cell{0, main.bottom, 1, 1} : Cell{split, 0, 1, 1}, "step task", diagram);
}

} // namespace laconic::web
