#include "words.hpp"

#include "../check/simulation/part_moves.hpp"
#include "../formats/task/rule_text.hpp"

namespace laconic {
namespace {

/// The first of its rules, or else the first of its parts.
std::string selection_text(const Task& task, const PartSelection& selection) {
  constexpr std::size_t longest_rule = 70;
  if (!selection.rules.empty()) {
    const Rule& rule = task.rules[selection.rules.front()];
    const std::string text = rule_text(rule, task.parts, task.events);
    return text.size() <= longest_rule || rule.place.line == 0 ? "the rule “" + shortened(text, longest_rule) + "”"
                                                               : "the rule on line " + std::to_string(rule.place.line);
  }
  if (selection.parts.empty()) {
    return "the task";
  }
  const Part& part = task.parts[selection.parts.front()];
  return (part.role == Role::plant ? "the plant " : "the part ") + marked_up(markup::state, part.name);
}

} // namespace

std::string Words::forbidder(const Witness& run) const {
  JointState states = initial_part_states(task_);
  for (const EventId earlier : run.trace) {
    states = parts_after(task_, std::move(states), earlier);
  }
  return selection_text(task_, objections_to(task_, states, run.event));
}

std::string Words::describe_in_parts(const Clash& pair) const {
  const std::string both = event(pair.first) + " and " + event(pair.second);
  return "in " + selection_text(task_, parts_with_events(task_, pair.first, pair.second)) +
         (pair.choice_at != no_state ? ", one of " + both + " can rule out the other"
                                     : ", the order of " + both + " matters") +
         ", but no agent knows both.";
}

std::string Words::obstruction(const Obstruction& obstruction) const {
  return capitalised(when(obstruction.trace) + ", the uncontrollable event " + event(obstruction.event) +
                     " can happen, and " + obstruction.cause + " forbids it.");
}

} // namespace laconic
