#include "core/course/built_in.hpp"
#include "sheets.hpp"

namespace laconic::web {
namespace {

struct Level {
  std::string name;
  std::string title;
  Exercise exercise;
  Cost par = 0;
  std::string par_words;
};

const std::vector<Level>& levels() {
  static const std::vector<Level> all = [] {
    std::vector<Level> found;
    for (const ExampleFile& file : level_files()) {
      const LinkParameters settings = settings_of_level(file.text);
      const Task task = read_task(std::string(file.text));
      const Cost par = static_cast<Cost>(parse_count(settings["par"]).value_or(0)) * unit_cost;
      found.push_back({std::string(file.name), task.title, exercise_of(settings), par,
                       amount_words(task, exercise_of(settings), par)});
    }
    return found;
  }();
  return all;
}

void draw_level_card(Screen& screen, Flow& flow, std::size_t index, std::optional<Cost> best, bool is_next) {
  Ui& ui = screen.ui;
  const Level& level = levels()[index];
  const std::string name = std::to_string(index + 1) + ". " + level.title;
  const std::string about = std::string(row_of(level.exercise.kind).title) + " · Par: " + level.par_words;
  const std::string standing = !best ? (is_next ? "next" : "") : (*best <= level.par ? "par" : "done");
  const Rect rect = flow.take(58, 8);
  const Touch touch =
      ui.control({"button",
                  ui.unique_id(name),
                  name,
                  rect,
                  {},
                  about + (best ? (standing == "par" ? ". Solved at par." : ". Solved, above par.") : "")});
  ui.canvas.box(rect, ui.colours.accent.over(ui.colours.paper, touch.hovered ? 0.05F : 0), 10,
                is_next || touch.hovered ? ui.colours.accent : ui.colours.border);
  Rect inside = rect.inset(14, 9);
  if (!standing.empty()) {
    const Icon icon = best ? Icon::check : Icon::none;
    const Rect place = inside.cut_right(tag_width(ui, standing, icon));
    tag(ui, {place.x, place.centre().y}, standing, standing == "par" ? Tone::success : Tone::accent, icon);
  }
  write_line(ui, inside.cut_top(21), name, {14, true}, ui.colours.ink);
  write_line(ui, inside, about, {12}, ui.colours.muted);
  if (touch.clicked) {
    screen.work.later([&work = screen.work, &level] { work.open_level(level.name); });
  }
}

} // namespace

void draw_learn_sheet(Screen& screen, Flow& flow) {
  Workspace& work = screen.work;
  const std::map<std::string, Cost> progress = work.progress();
  const auto is_done = [&progress](const Level& level) { return progress.contains(level.name); };
  const auto next =
      static_cast<std::size_t>(std::find_if_not(levels().begin(), levels().end(), is_done) - levels().begin());
  const auto done = std::count_if(levels().begin(), levels().end(), is_done);
  say(screen.ui, flow,
      "Short levels, with one idea each. Par is the best that can be done. " +
          (done == 0 ? "Your progress stays in this browser."
                     : "You have solved " + std::to_string(done) + " of " + std::to_string(levels().size()) + "."),
      {{15}}, 12);
  columns(flow, levels().size(), 290, [&](Flow& column, std::size_t index) {
    const auto best = progress.find(levels()[index].name);
    draw_level_card(screen, column, index, best == progress.end() ? std::nullopt : std::optional(best->second),
                    index == next);
  });
  flow.y += 10;
  say(screen.ui, flow, "For teachers", prose::heading, 8);
  Row row(screen.ui, flow);
  if (row.button({"Set an assignment"})) {
    work.later([&work] { work.open_teaching(false); });
  }
  if (row.button({"Grade answers"})) {
    work.later([&work] { work.open_teaching(true); });
  }
  if (!work.route.learn.empty() &&
      row.button({.label = "Copy this level", .hint = "Open it as a task of your own, to change and share"})) {
    work.later([&work] { work.open_text(work.document().text(), true, work.route.mode); });
  }
}

} // namespace laconic::web
