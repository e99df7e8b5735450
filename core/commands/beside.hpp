#pragma once

#include "../check/soundness.hpp"
#include "job.hpp"

namespace laconic {

/// Puts the faults of the task itself beside a command's result. They are looked for only once that is known.
class Beside {
public:
  explicit Beside(const Job& job) : job_(job) {}

  /// For a command that may use up all the time: looks now, with a small share of it.
  void look_first();
  const Soundness& soundness();
  /// `Job::report`, with the faults.
  void report(const std::function<std::string()>& text, const std::function<std::string(const Soundness&)>& json,
              bool with_size = false);

private:
  const Job& job_;
  std::optional<Soundness> soundness_;
};

/// For a command whose report has no place for them.
void warn_of_faults(const Task& task, const Caller& caller);
/// The same, if what was read is one task, and is quick to make.
void warn_of_faults(const Contents& contents, const Caller& caller);

} // namespace laconic
