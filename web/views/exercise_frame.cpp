#include "exercise_frame.hpp"

#include "core/course/built_in.hpp"
#include "core/report/explaining.hpp"
#include "web/app/team_files.hpp"

namespace laconic::web {
namespace {

/// Past the last level if none is being played.
std::size_t place_of_level(const Route& route) {
  const auto levels = level_files();
  return static_cast<std::size_t>(std::find_if(levels.begin(), levels.end(),
                                               [&route](const ExampleFile& file) { return file.name == route.learn; }) -
                                  levels.begin());
}

bool is_minimal(const ExerciseFrame::Attempt& attempt) {
  return attempt.mark.works == true && attempt.mark.cost <= attempt.bound;
}

std::string feedback_on(const ExerciseFrame::Attempt& attempt, Exercise::Kind kind) {
  const Mark& mark = attempt.mark;
  if (mark.works != true) {
    return (mark.works ? "Not yet: " : "Undecided: ") + mark.reason + ".";
  }
  const bool can_improve = attempt.par && *attempt.par < mark.cost;
  const std::string open = ". Whether that is minimal is not known yet.";
  if (kind == Exercise::Kind::breaking) {
    return (is_minimal(attempt) ? "Solved in " : "You have broken the team in ") + attempt.amount + ": " + mark.reason +
           (is_minimal(attempt) ? ". No shorter run does it."
                                : (can_improve ? ". It can be done in fewer: try again." : "."));
  }
  const std::string success = kind == Exercise::Kind::shrinking ? "the graph is empty" : "it works";
  if (is_minimal(attempt)) {
    return "Solved: " + success + " with " + attempt.amount + ", and that is minimal." + attempt.remark;
  }
  return capitalised(success) + ", with " + attempt.amount +
         (can_improve ? ". It can be done with less: try again." : open) +
         (mark.reason.empty() ? "" : " " + capitalised(mark.reason) + ".") + attempt.remark;
}

} // namespace

void ExerciseFrame::start_afresh() {
  identity_.reset();
  is_handing_in_ = false;
}

void ExerciseFrame::draw_instruction(Screen& screen, Flow& flow, std::optional<Cost> par) {
  const Route& route = screen.work.route;
  const std::size_t place = place_of_level(route);
  std::string heading = row_of(route.kind).title;
  if (place < level_files().size()) {
    heading = "Level " + std::to_string(place + 1) + " of " + std::to_string(level_files().size()) + " · " + heading;
  } else if (!route.student.empty()) {
    heading += " · " + shortened(route.student, 60);
  }
  if (par && (place < level_files().size() || (route.hints && route.kind != Exercise::Kind::links))) {
    heading += " · Par: " + amount_words(screen.task(), route.asked(), *par);
  }
  say(screen.ui, flow, heading, {{12, true}, Tone::accent}, 2);
  say(screen.ui, flow, instruction_of(screen.task(), route.asked()), prose::small, 6);
  // The first levels have not come to vetoes yet.
  if (route.kind != Exercise::Kind::shrinking && (route.learn.empty() || !route.mode.listeners_veto())) {
    say(screen.ui, flow, link_meaning(route.mode).sentence, prose::note);
  }
}

void ExerciseFrame::draw_feedback(Screen& screen, Flow& flow, const Attempt& attempt) {
  Workspace& work = screen.work;
  const Mark& mark = attempt.mark;
  if (std::exchange(identity_, attempt.identity) != attempt.identity) {
    hints_shown_ = 0;
    announced_ = false;
  }
  const bool works = mark.works == true;
  const Tone failing = attempt.count == 0 || work.route.kind != Exercise::Kind::links ? Tone::muted : Tone::danger;
  const Tone tone =
      is_minimal(attempt) ? Tone::success : (works ? Tone::accent : (mark.works ? failing : Tone::warning));
  tinted_card(screen.ui, flow, "feedback", tone, [&](Flow& card) {
    say(screen.ui, card, feedback_on(attempt, work.route.kind), {{14}, Tone::plain, "status"}, 0);
  });
  const bool is_settled = is_minimal(attempt) || !attempt.is_par_awaited || (attempt.par && *attempt.par < mark.cost);
  if (works && is_settled && !std::exchange(announced_, true)) {
    said_solved_ = true;
    work.host.announce_solved(is_minimal(attempt), attempt.count, static_cast<double>(mark.cost) / unit_cost);
    if (!work.route.learn.empty()) {
      work.note_progress(mark.cost);
    }
  }
  if (!works && std::exchange(said_solved_, false)) {
    work.host.announce_unsolved();
  }
}

void ExerciseFrame::draw_controls(Screen& screen, Flow& flow, const Attempt& attempt,
                                  const std::function<void(Row&)>& own_controls) {
  Workspace& work = screen.work;
  const bool offers_hints = work.route.hints && !is_minimal(attempt);
  for (std::size_t index = 0; offers_hints && index < hints_shown_ && index < attempt.hints.size(); ++index) {
    say(screen.ui, flow, "Hint: " + attempt.hints[index], {{13}, Tone::plain, "status"});
  }
  const std::size_t next = place_of_level(work.route) + 1;
  {
    Row row(screen.ui, flow);
    const Button::Style style = is_minimal(attempt) ? Button::Style::primary : Button::Style::normal;
    // In an embed, the host page says what comes next.
    if (next <= level_files().size() && attempt.mark.works == true && !work.route.embed &&
        row.button({next < level_files().size() ? "Next level" : "All levels", style})) {
      work.later([&work, next] {
        next < level_files().size() ? work.open_level(level_files()[next].name) : void(work.sheet = Sheet::learn);
      });
    }
    own_controls(row);
    if (offers_hints && hints_shown_ >= attempt.hints.size()) {
      row.text(attempt.is_par_awaited ? "Looking for a hint…" : "There are no more hints.");
    } else if (offers_hints && row.button({.label = hints_shown_ == 0 ? "Hint" : "Another hint", .key = "hint"})) {
      ++hints_shown_;
    }
    if (work.route.learn.empty()) {
      is_handing_in_ = is_handing_in_ != row.button({.label = "Hand in", .pressed = is_handing_in_});
    }
  }
  if (is_handing_in_) {
    plain_card(screen.ui, flow, "hand in", [&](Flow& card) { draw_hand_in(screen, card); });
  }
}

void ExerciseFrame::draw_hand_in(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  if (!work.route.student.empty()) {
    say(screen.ui, flow, "You hand in as " + shortened(work.route.student, 60) + ".", prose::small);
  } else {
    Row row(screen.ui, flow);
    row.text("Your name");
    if (const auto name = text_field(screen.ui, row.rest(140), "Your name", work.route.name)) {
      work.later([&work, name] { work.route.name = *name; });
    }
  }
  Route answer = work.route;
  answer.embed = false;
  answer.theme = Theme::system;
  const std::string url = work.share_url(answer);
  say(screen.ui, flow, "Give your teacher this link, or the file. Both hold your answer as it is now.", prose::small);
  read_only_field(screen.ui, flow.take(control_height, 6), "Your answer", url);
  Row row(screen.ui, flow, 0);
  if (row.button({.label = "Copy the link", .style = Button::Style::primary, .enabled = !url.empty()})) {
    work.host.copy(url);
  }
  if (row.button({.label = "Save the file", .enabled = !url.empty()})) {
    work.host.download(file_stem("answer " + work.route.student + work.route.name, "answer") + ".txt", url + "\n");
  }
}

} // namespace laconic::web
