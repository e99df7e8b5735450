#pragma once

#include "../system/evaluator.hpp"
#include "words.hpp"

#include <mutex>

// What sentences need to know about a task, beyond the result that they describe.
namespace laconic {

struct Words::Lazy {
  explicit Lazy(const Task& task) : task_(task) {}

  const Evaluator& behaviour() {
    const std::scoped_lock lock(building_);
    return behaviour_ ? *behaviour_ : behaviour_.emplace(system_of(task_));
  }

private:
  const Task& task_;
  std::mutex building_;
  std::optional<Evaluator> behaviour_;
};

/// "the rule “guard a when R is idle”", or its line if it is long.
std::string rule_words(const Task& task, std::uint32_t rule);
/// The first of the rules, or else the first of the parts. Empty if the user gave it no name, as in a plain task.
std::string selection_words(const Task& task, const PartSelection& selection);

/// "holds", "fails", or what is known instead, for one of DC1 to DC4.
std::string condition_standing(const Task& task, const Diagnosis& diagnosis, unsigned number);

/// Sentences, each after a space, on what working `links` take for granted: that an uncontrollable event waits for a
/// message, or that an unobservable one can be reported. Empty if there is nothing.
std::string assumptions(const Task& task, const Links& links, bool under_delay);

/// Whether `Words::outcome` says more of working links than their number and standing.
bool has_reservations(const Task& task, const Solution& solution);

} // namespace laconic
