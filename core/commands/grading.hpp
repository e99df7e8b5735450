#pragma once

#include "assignment.hpp"

namespace laconic {

struct Graded {
  std::string file;
  std::string student;
  /// None when that is undecided.
  std::optional<bool> works = false;
  std::optional<Cost> cost{};
  std::optional<Cost> minimum{};
  unsigned score = 0;
  std::string reason{};
};

/// An answer is a task, or a text with a link in it. Only its links or its run count, and the name that it gives; it is
/// judged on the assignment's own task, in the assignment's own mode. Throws `InputError` only for the assignment.
std::vector<Graded> grade_answers(const Assignment& assignment, const std::vector<File>& answers);

std::string grades_csv(const std::vector<Graded>& grades);
/// "12 answers: 8 are minimal, 3 more work, and 1 scores nothing."
std::string grades_summary(const std::vector<Graded>& grades);

} // namespace laconic
