#include "teaching.hpp"

#include "../course/generator.hpp"
#include "../course/spreadsheet.hpp"
#include "../formats/text/text.hpp"
#include "../report/exports.hpp"
#include "../report/json_writer.hpp"
#include "grading.hpp"
#include "linking.hpp"

namespace laconic {
namespace {

using json_values::Json;

/// From the request's options, and from `task` if it is given: a file, or the lecturer's link.
Assignment assignment_of(const Job& job, const File* task) {
  const Request& request = job.request;
  Assignment assignment{{}, {}, request.level, request.seed};
  if (task != nullptr) {
    try {
      const std::optional<LinkParameters> link = find_link(task->bytes, true);
      if (link && (*link).is_on("teach") && !(*link)["level"].empty()) {
        assignment.level = static_cast<unsigned>(
            std::clamp<std::uint64_t>(parse_count((*link)["level"]).value_or(1), 1, hardest_level));
        assignment.seed = (*link)["seed"];
      } else {
        Source source =
            read_files({{task->name, link ? text_of_link(*link).value_or("") : task->bytes}}, job.caller.load_import);
        apply_selection(source, request.selection);
        task_of(source.contents);
        assignment.text = task_text(source);
      }
      assignment.exercise = exercise_of(link ? *link : settings_of_level(assignment.text));
    } catch (const FileError&) {
      throw;
    } catch (const InputError& error) {
      throw FileError(task->name, error.diagnostic());
    }
  }
  Exercise& exercise = assignment.exercise;
  exercise.kind = exercise_kind_named(request.kind).value_or(exercise.kind);
  exercise.mode = request.options.mode == Mode() ? exercise.mode : request.options.mode;
  exercise.survive = request.options.survive == Fault::Unit::none ? exercise.survive : request.options.survive;
  exercise.hints = exercise.hints && !request.no_hints;
  return assignment;
}

void require_level_and_seed_together(const Request& request) {
  if ((request.level > 0) == request.seed.empty()) {
    refuse(Code::usage, {}, "a generated task needs both a level and a seed",
           "give --level 1 to 5, and any text as --seed");
  }
}

Json handout_json(const Assignment& assignment, const Handout& handout, const std::string& base) {
  Json json;
  json["student"] = handout.student;
  json["task"] = handout.text;
  json["link"] = student_link(assignment, handout, base);
  json["minimum"] = json_values::cost_value(*handout.par.cost);
  json["proven"] = handout.par.proven;
  json["solution"] = plain(solution_words(handout.task, assignment.exercise, handout.par));
  return json;
}

} // namespace

void run_exercise(const Job& job) {
  const Request& request = job.request;
  require_level_and_seed_together(request);
  if (request.files.size() != (request.level > 0 ? 0 : 1)) {
    refuse(Code::usage, {}, "an exercise is on one task, or on a level", "give either a file, or --level and --seed");
  }
  const Assignment assignment = assignment_of(job, request.files.empty() ? nullptr : &request.files.front());
  std::vector<std::string> students(1);
  try {
    students = request.class_list ? read_class_list(request.class_list->bytes) : students;
  } catch (const InputError& error) {
    throw FileError(request.class_list->name, error.diagnostic());
  }
  const std::string format = request.class_list && job.format() == "task" ? "csv" : job.format();
  if (!contains(std::array{"task", "csv", "html"}, format)) {
    refuse(Code::usage, {}, "an exercise cannot be written as " + cited(format), "choose task, csv or html");
  }
  const std::vector<Handout> handouts = handouts_for(assignment, students);
  const std::string text = format == "csv"    ? links_csv(assignment, handouts, request.base)
                           : format == "html" ? printed_sheet(assignment, handouts, request.base)
                                              : handouts.front().text;
  if (!request.output.empty() || request.style != Request::Style::json) {
    job.write({text, {}}, request.output);
  }
  if (request.class_list && job.caller.warn) {
    const Diagnostic note{
        {}, lower_case(std::string(homework_only, 1)) + std::string(before(homework_only + 1, '.')), {}, Code::note};
    job.caller.warn({&note, 1});
  }
  job.report([] { return std::string(); },
             [&] {
               Json json;
               json["text"] = text;
               json["link"] = lecturer_link(assignment, request.base);
               json["handouts"] = json_values::array_of(
                   handouts, [&](const Handout& one) { return handout_json(assignment, one, request.base); });
               return json_values::dumped(json);
             });
}

void run_grade(const Job& job) {
  const Request& request = job.request;
  require_level_and_seed_together(request);
  const std::ptrdiff_t tasks = request.level > 0 ? 0 : 1;
  if (std::ssize(request.files) <= tasks) {
    refuse(Code::usage, {}, "there is no answer to grade", "give the task, and then the answers");
  }
  const std::vector<Graded> grades = grade_answers(assignment_of(job, tasks == 0 ? nullptr : &request.files.front()),
                                                   {request.files.begin() + tasks, request.files.end()});
  if (!request.output.empty()) {
    job.write({grades_csv(grades), {}}, request.output);
  }
  const auto lines = [&] {
    std::string text;
    for (const Graded& one : request.output.empty() ? std::span(grades) : std::span<const Graded>()) {
      const std::string score = std::to_string(one.score);
      text += std::string(3 - score.size(), ' ') + score + "  " + one_line(one.student + ": " + one.reason) + "\n";
    }
    return text + grades_summary(grades) + "\n";
  };
  job.report(lines, [&] {
    const auto cost_or_null = [](std::optional<Cost> cost) { return cost ? json_values::cost_value(*cost) : Json(); };
    Json json;
    json["answers"] = json_values::array_of(grades, [&](const Graded& one) {
      Json entry;
      entry["file"] = one.file;
      entry["student"] = one.student;
      entry["works"] = one.works ? Json(*one.works) : Json();
      entry["cost"] = cost_or_null(one.cost);
      entry["minimum"] = cost_or_null(one.minimum);
      entry["score"] = one.score;
      entry["reason"] = one.reason;
      return entry;
    });
    json["text"] = grades_summary(grades);
    json["csv"] = grades_csv(grades);
    return json_values::dumped(json);
  });
}

} // namespace laconic
