#include "exercise_view.hpp"

#include "core/automata/sequences.hpp"
#include "web/app/hints.hpp"
#include "web/widgets/splitter.hpp"

namespace laconic::web {
namespace {

std::string amount_of(const Screen& screen, const LinkSet& links) {
  Solution answer;
  answer.links = links.list();
  answer.cost = screen.task().team.cost(links);
  answer.under_delay = screen.work.route.mode.delay;
  return screen.words().amount(answer);
}

void add_optimum(Screen& screen, ExerciseFrame::Attempt& attempt) {
  const Answer<Solution> optimum = screen.work.exercise_optimum();
  const Diagnosis* diagnosis = screen.work.diagnosis().value;
  attempt.is_par_awaited = optimum.busy();
  if (optimum.value != nullptr) {
    attempt.par = optimum.value->decomposable ? std::optional(optimum.value->cost) : std::nullopt;
    attempt.bound = optimum.value->lower_bound;
  }
  if (diagnosis != nullptr) {
    attempt.hints = exercise_hints(screen.task(), *diagnosis, optimum.value);
  }
}

void add_cover(Screen& screen, ExerciseFrame::Attempt& attempt) {
  const Exercise asked = screen.work.route.asked();
  const Answer<Par> par = screen.work.engine.ask(ParJob{{}, asked});
  attempt.is_par_awaited = par.busy();
  if (par.value == nullptr || !par.value->cost) {
    return;
  }
  Solution cover;
  cover.decomposable = true;
  cover.links = par.value->links;
  cover.cost = *(attempt.par = par.value->cost);
  attempt.bound = par.value->proven ? cover.cost : 0;
  attempt.hints = exercise_hints(screen.task(), {}, &cover);
  const Cost greedy = par.value->greedy;
  attempt.remark = (attempt.mark.cost < greedy ? " You beat the paper's greedy method, which needs "
                                               : " The paper's greedy method needs ") +
                   amount_words(screen.task(), asked, greedy) + ".";
  if (const Diagnosis* diagnosis = screen.work.diagnosis().value; diagnosis != nullptr && diagnosis->witness) {
    attempt.remark += " An empty graph is not all, though: " + screen.words().witness(*diagnosis->witness) + ".";
  }
}

} // namespace

void ExerciseView::start_afresh() {
  frame_.start_afresh();
  answers_.clear();
  order_.clear();
  shows_task_ = false;
}

void ExerciseView::follow_links(const LinkSet& links) {
  if (answers_.empty() || answers_.back() != links) {
    answers_.push_back(links);
  }
  std::erase_if(order_, [&links](Link link) { return !links.contains(link); });
  append(order_, links.without(LinkSet(order_)).list());
}

void ExerciseView::draw_graph(Screen& screen, const Rect& rect) {
  if (const Diagnosis* whole = screen.work.diagnosis(LinkSet(), Mode()).value) {
    const ViolatingScene scene{
        .pairs = whole->pairs, .start = {}, .added = order_, .aspect = rect.w / rect.h, .shows_valencies = false};
    graph_.draw(screen, rect, scene, graph_.diagram(screen.task(), scene), {.least_scale = 0.3, .most_scale = 2});
  }
}

void ExerciseView::draw_links(Screen& screen, Board& board, Grid& grid) {
  Workspace& work = screen.work;
  const LinkSet& links = screen.task().team.links;
  follow_links(links);
  const bool is_graph = work.route.kind == Exercise::Kind::shrinking;
  const Answer<Mark> marked = work.engine.ask(MarkJob{links.list(), work.route.asked()});
  const Mark unmarked;
  const Mark& mark = marked.value != nullptr ? *marked.value : unmarked;
  ExerciseFrame::Attempt attempt{.identity = wire::encode(links),
                                 .mark = mark,
                                 .par = {},
                                 .amount = amount_of(screen, links),
                                 .count = links.size()};
  is_graph ? add_cover(screen, attempt) : add_optimum(screen, attempt);

  const float split = split_columns(screen.ui, board, "the exercise", 0.48F);
  board.list("exercise", {0, 0, split, 1}, [&](Flow& flow) {
    ExerciseFrame::draw_instruction(screen, flow, attempt.is_par_awaited ? std::nullopt : attempt.par);
    grid.draw(screen, flow, 360);
    if (screen.report(flow, marked, "Checking")) {
      frame_.draw_feedback(screen, flow, attempt);
    }
    frame_.draw_controls(screen, flow, attempt, [&](Row& row) {
      if (row.button(
              {.label = "Undo", .icon = Icon::undo, .enabled = answers_.size() > 1, .name = "Undo the last change"})) {
        work.set_links(answers_[answers_.size() - 2]);
        answers_.resize(answers_.size() - 2);
      }
      if (row.button({.label = "Clear all links", .style = Button::Style::quiet, .enabled = !links.empty()})) {
        work.set_links({});
      }
    });
  });
  if (is_graph) {
    draw_graph(screen, board.cell({split, 0, 1, 1}, 340));
    return;
  }
  const Diagram diagram =
      screen.task_picture(mark.witness ? screen.shown().highlight(Cause(*mark.witness)) : Highlight());
  screen.graph(screen.room_for(board, {split, 0, 1, 1}, diagram), "exercise task",
               mark.witness ? "Task, with the failing run" : "Task", diagram);
}

void ExerciseView::draw(Screen& screen, Board& board, Grid& grid) {
  screen.work.route.kind == Exercise::Kind::breaking ? draw_breaking(screen, board, frame_, shows_task_)
                                                     : draw_links(screen, board, grid);
}

} // namespace laconic::web
