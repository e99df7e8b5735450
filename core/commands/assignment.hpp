#pragma once

#include "../course/exercise.hpp"
#include "../formats/file.hpp"

namespace laconic {

/// An exercise for a class: on the lecturer's own task, or on one that is generated for each student.
struct Assignment {
  Exercise exercise{};
  /// The task, unless there is a `level`.
  std::string text{};
  unsigned level = 0;
  std::string seed{};
};

/// Said where an assignment is set.
inline constexpr const char* homework_only =
    "The solver runs in each student's browser, so this is for homework, and not for exams.";

/// One student's task.
struct Handout {
  std::string student;
  std::string text;
  Task task;
  Par par;
};

/// A student's seed is the lecturer's, a "/" and their name. Throws `InputError` if the exercise has no answer.
Handout handout_for(const Assignment& assignment, const std::string& student);
std::vector<Handout> handouts_for(const Assignment& assignment, const std::vector<std::string>& students);

std::string student_link(const Assignment& assignment, const Handout& handout, const std::string& base);
/// It opens the lecturer's sheet, and `grade` takes it in place of the task.
std::string lecturer_link(const Assignment& assignment, const std::string& base);

std::string links_csv(const Assignment& assignment, const std::vector<Handout>& handouts, const std::string& base);
/// A page for each student, and then the answer key.
std::string printed_sheet(const Assignment& assignment, const std::vector<Handout>& handouts, const std::string& base);

} // namespace laconic
