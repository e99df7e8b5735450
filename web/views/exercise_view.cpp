#include "exercise_view.hpp"

#include "core/report/explaining.hpp"
#include "frame_parts.hpp"
#include "web/app/hints.hpp"
#include "web/widgets/splitter.hpp"

namespace laconic::web {

void ExerciseView::draw_feedback(Screen& screen, Flow& flow) {
  Ui& ui = screen.ui;
  const Task& task = screen.task();
  const Links links = task.team.links.list();
  if (std::exchange(answer_, links) != links) {
    hints_shown_ = 0;
    announced_ = false;
  }
  const Answer<Diagnosis> checked = screen.work.diagnosis();
  const Answer<Solution> optimum = screen.work.exercise_optimum();
  if (!screen.report(flow, checked, "Checking")) {
    return;
  }
  const Words words = screen.words();
  const Grade grade = grade_answer(task, *checked.value, optimum.value);
  Solution answer;
  answer.links = links;
  answer.cost = task.team.cost(task.team.links);
  answer.under_delay = checked.value->under_delay;
  const std::string amount = words.amount(answer);
  const bool is_best_by_parts = optimum.value != nullptr && optimum.value->proven_by_parts;
  const std::string unproven =
      is_best_by_parts ? ", which is minimal part by part." : ". Whether that is minimal is not known yet.";
  const bool can_improve = optimum.value != nullptr && optimum.value->decomposable && optimum.value->cost < answer.cost;
  const std::array<std::string, 5> feedback{
      checked.value->witness ? "Not yet: " + words.witness(*checked.value->witness) + "." : "",
      "One of these links is forbidden.",
      "It works, with " + amount + (can_improve ? ". It can be done with less: try again." : unproven),
      "Solved: it works with " + amount + ", and that is minimal.",
      checked.value->undecided ? words.verdict({}, checked.value->undecided) : ""};
  const std::array tones{Tone::danger, Tone::danger, Tone::accent, Tone::success, Tone::warning};
  tinted_card(ui, flow, "feedback", tones.at(static_cast<std::size_t>(grade)), [&](Flow& card) {
    say(ui, card, feedback.at(static_cast<std::size_t>(grade)), {{14}, Tone::plain, "status"}, 0);
  });
  if ((grade == Grade::minimal || (grade == Grade::works && (can_improve || !optimum.busy()))) &&
      !std::exchange(announced_, true)) {
    said_solved_ = true;
    screen.work.host.announce_solved(grade == Grade::minimal, links.size(),
                                     static_cast<double>(answer.cost) / unit_cost);
  }
  if (grade != Grade::minimal && grade != Grade::works && std::exchange(said_solved_, false)) {
    screen.work.host.announce_unsolved();
  }
  if (grade != Grade::minimal) {
    draw_hints(screen, flow, *checked.value, optimum);
  }
}

void ExerciseView::draw_hints(Screen& screen, Flow& flow, const Diagnosis& diagnosis, const Answer<Solution>& optimum) {
  const std::vector<std::string> hints = exercise_hints(screen.task(), diagnosis, optimum.value);
  for (std::size_t index = 0; index < hints_shown_ && index < hints.size(); ++index) {
    say(screen.ui, flow, "Hint: " + hints[index], prose::small);
  }
  Row row(screen.ui, flow);
  if (hints_shown_ >= hints.size()) {
    row.text(optimum.busy() ? "Looking for a hint…" : "There are no more hints.");
  } else if (row.button({.label = hints_shown_ == 0 ? "Hint" : "Another hint", .key = "hint"})) {
    ++hints_shown_;
  }
  if (row.button(
          {.label = "Clear all links", .style = Button::Style::quiet, .enabled = !screen.task().team.links.empty()})) {
    screen.work.set_links({});
  }
}

void ExerciseView::draw(Screen& screen, Board& board, Grid& grid) {
  const float split = split_columns(screen.ui, board, "the exercise", 0.48F);
  board.list("exercise", {0, 0, split, 1}, [&](Flow& flow) {
    say(screen.ui, flow, "Exercise", {{12, true}, Tone::accent}, 2);
    say(screen.ui, flow,
        std::string("Choose who hears what in the grid, so that the team does exactly the task, ") +
            (screen.work.route.mode.delay
                 ? "at the least cost. An approval costs twice as much as a message."
                 : (screen.task().team.costs.empty() ? "with the fewest links." : "at the least cost.")),
        prose::small, 6);
    say(screen.ui, flow, link_meaning(screen.work.route.mode).sentence, prose::note);
    grid.draw(screen, flow, 360);
    draw_feedback(screen, flow);
  });
  const Diagnosis* diagnosis = screen.work.diagnosis().value;
  const bool fails = diagnosis != nullptr && diagnosis->witness;
  const Diagram diagram =
      screen.task_picture(fails ? screen.shown().highlight(Cause(*diagnosis->witness)) : Highlight());
  screen.graph(screen.room_for(board, {split, 0, 1, 1}, diagram), "exercise task",
               fails ? "Task, with the failing run" : "Task", diagram);
}

} // namespace laconic::web
