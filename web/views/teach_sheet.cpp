#include "core/course/generator.hpp"
#include "core/report/explaining.hpp"
#include "sheets.hpp"

namespace laconic::web {
namespace {

/// A label, and the options beside it. Returns the one that is chosen now.
std::size_t choice(Screen& screen, Flow& flow, const std::string& label, const std::vector<std::string>& options,
                   std::size_t chosen) {
  Row row(screen.ui, flow, 6);
  write_line(screen.ui, row.take(flow.w < 480 ? flow.w : 64), label, {12, true}, screen.ui.colours.muted);
  const std::optional<std::size_t> clicked = row.segments(label, options, chosen);
  if (clicked) {
    screen.ui.redraw();
  }
  return clicked.value_or(chosen);
}

void draw_settings(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  Route& route = work.route;
  const bool is_generated =
      choice(screen, flow, "Task", {"The open task", "One for each student"}, route.level > 0 ? 1 : 0) == 1;
  route.level = is_generated ? std::max(route.level, 1U) : 0;
  if (!is_generated && work.task() != nullptr && !work.task()->title.empty()) {
    say(screen.ui, flow, "The open task is " + cited(work.task()->title) + ".", prose::note, 6);
  }
  if (is_generated) {
    static_assert(hardest_level == 5);
    route.level =
        1 + static_cast<unsigned>(choice(screen, flow, "Difficulty", {"1", "2", "3", "4", "5"}, route.level - 1));
    Row row(screen.ui, flow, 6);
    write_line(screen.ui, row.take(64), "Seed", {12, true}, screen.ui.colours.muted);
    if (const auto seed = text_field(screen.ui, row.take(180), "Seed", route.seed); seed && !seed->empty()) {
      route.seed = *seed;
    }
    row.text("Grading needs the same seed.", prose::note);
  }
  std::vector<std::string> kinds;
  for (const KindOfExercise& kind : kinds_of_exercise) {
    kinds.push_back(flow.w < 480 ? capitalised(std::string(kind.name)) : kind.title);
  }
  route.kind = static_cast<Exercise::Kind>(choice(screen, flow, "Kind", kinds, static_cast<std::size_t>(route.kind)));
  std::vector<std::string> meanings;
  for (const LinkMeaning& meaning : link_meanings) {
    meanings.emplace_back(meaning.name);
  }
  if (const std::size_t chosen = choice(screen, flow, "Links", meanings, meaning_index(route.mode));
      chosen != meaning_index(route.mode)) {
    work.set_meaning(link_meanings.at(chosen).mode);
  }
  if (!is_generated && route.kind == Exercise::Kind::links) {
    route.survive = static_cast<Fault::Unit>(choice(screen, flow, "Survive", {"No failure", "A link", "A channel"},
                                                    static_cast<std::size_t>(route.survive)));
  }
  if (!work.classroom.is_grading) {
    route.hints = choice(screen, flow, "Hints", {"On", "Off"}, route.hints ? 0 : 1) == 0;
  }
}

void draw_handouts(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  say(screen.ui, flow, "The class", prose::heading, 4);
  lines_field(screen.ui, flow.take(110, 6), "Class list", "Paste names, one on each line, or a table",
              work.classroom.class_list);
  if (Row(screen.ui, flow, 12).button({"Open a class list"})) {
    work.host.choose_files();
  }
  const Answer<Handouts> answer = work.handouts();
  if (!screen.report(flow, answer, "Generating")) {
    return;
  }
  const Handouts& made = *answer.value;
  say(screen.ui, flow,
      (made.students == 0 ? "Without a class list, all get one link" : counted(made.students, "student")) +
          ". The best answer has " + made.par + ".",
      {{14, true}, Tone::plain, "status"}, 8);
  {
    Row row(screen.ui, flow, 14);
    if (made.students > 0 && row.button({"Download the links", Button::Style::primary})) {
      work.host.download("assignment-links.csv", made.csv);
    }
    if (row.button(
            {.label = "Download sheets and answer key", .hint = "A page for each student, and then the answer key"})) {
      work.host.download("assignment-sheet.html", made.sheet);
    }
    row.button({.label = "Try it", .style = Button::Style::quiet, .icon = Icon::enlarge, .url = made.link});
  }
  warn_if_local(screen, flow);
  if (made.students == 0) {
    draw_copyable(screen, flow, "Link for students", "Each types their name when they hand in.", made.link);
  }
  draw_copyable(screen, flow, "Link for you",
                "Keep it to yourself. It brings you back here, and 'laconic grade' takes it too.", made.lecturer_link);
  say(screen.ui, flow, homework_only, prose::aside);
}

void draw_grades(Screen& screen, Flow& flow) {
  constexpr std::size_t most_listed = 400;
  Workspace& work = screen.work;
  Classroom& classroom = work.classroom;
  say(screen.ui, flow, "The answers", prose::heading, 4);
  lines_field(screen.ui, flow.take(90, 6), "Links that were handed in", "Paste links, or drop files or a zip",
              classroom.pasted_links);
  const bool has_answers = !classroom.answers.empty() || !trimmed(classroom.pasted_links).empty();
  {
    Row row(screen.ui, flow, 12);
    if (row.button({"Open answers"})) {
      work.host.choose_files();
    }
    if (row.button({.label = "Clear them", .style = Button::Style::quiet, .enabled = has_answers})) {
      work.later([&classroom] { classroom = {true, classroom.class_list, {}, {}}; });
    }
  }
  const Answer<std::vector<Graded>> answer = has_answers ? work.grades() : Answer<std::vector<Graded>>();
  if (!has_answers || !screen.report(flow, answer, "Checking")) {
    return;
  }
  say(screen.ui, flow, grades_summary(*answer.value), {{14, true}, Tone::plain, "status"}, 8);
  if (Row(screen.ui, flow, 10).button({"Download the grades", Button::Style::primary})) {
    work.host.download("grades.csv", grades_csv(*answer.value));
  }
  for (const Graded& one : std::span(*answer.value).first(std::min(answer.value->size(), most_listed))) {
    const Tone tone = one.score == 100 ? Tone::success : (one.works == false ? Tone::danger : Tone::warning);
    say(screen.ui, flow, one_line(one.student) + ": " + std::to_string(one.score), {{13, true}, tone}, 0);
    say(screen.ui, flow, one_line(one.reason), prose::aside, 6);
  }
}

} // namespace

void draw_teach_sheet(Screen& screen, Flow& flow) {
  bool& is_grading = screen.work.classroom.is_grading;
  is_grading =
      Row(screen.ui, flow, 10).segments("Step", {"Set", "Grade"}, is_grading ? 1 : 0).value_or(is_grading ? 1 : 0) == 1;
  columns(flow, 2, 420, [&](Flow& column, std::size_t index) {
    plain_card(screen.ui, column, index == 0 ? "assignment" : "class", [&](Flow& card) {
      if (index == 0) {
        say(screen.ui, card, is_grading ? "What was set" : "What to set", prose::heading, 6);
        draw_settings(screen, card);
      } else {
        is_grading ? draw_grades(screen, card) : draw_handouts(screen, card);
      }
    });
  });
}

} // namespace laconic::web
