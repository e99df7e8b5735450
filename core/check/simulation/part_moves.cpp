#include "part_moves.hpp"

#include "../../automata/sequences.hpp"

namespace laconic {
namespace {

StateId part_target(const Part& part, StateId state, EventId event) {
  const auto move = std::find_if(part.transitions.begin(), part.transitions.end(), [&](const Transition& candidate) {
    return candidate.source == state && candidate.event == event;
  });
  return move == part.transitions.end() ? no_state : move->target;
}

std::vector<PartId> parts_having(const Task& task, EventId event) {
  std::vector<PartId> parts;
  for (const PartId part : IdRange<PartId>(task.parts.size())) {
    if (task.parts[part].has_event(event)) {
      parts.push_back(part);
    }
  }
  return parts;
}

/// Adds the rules that `applies` accepts, and the parts that they name.
template <class Applies> PartSelection with_rules(const Task& task, PartSelection selection, Applies applies) {
  for (const std::uint32_t index : IdRange<std::uint32_t>(task.rules.size())) {
    if (applies(task.rules[index])) {
      selection.rules.push_back(index);
      append(selection.parts, task.rules[index].condition.parts());
    }
  }
  sort_unique(selection.parts);
  return selection;
}

} // namespace

JointState initial_part_states(const Task& task) {
  JointState states;
  for (const Part& part : task.parts) {
    states.push_back(part.initial);
  }
  return states;
}

JointState parts_after(const Task& task, JointState states, EventId event) {
  for (const PartId part : parts_having(task, event)) {
    const StateId target = part_target(task.parts[part], states[part], event);
    states[part] = target == no_state ? states[part] : target;
  }
  return states;
}

PartSelection objections_to(const Task& task, const JointState& states, EventId event) {
  PartSelection against{parts_having(task, event)};
  std::erase_if(against.parts,
                [&](PartId part) { return part_target(task.parts[part], states[part], event) != no_state; });
  if (!against.empty()) {
    return against;
  }
  const JointState after = parts_after(task, states, event);
  return with_rules(task, against, [&](const Rule& rule) {
    return rule.kind == Rule::Kind::never ? rule.condition.holds(after)
                                          : contains(rule.events, event) && !rule.condition.holds(states);
  });
}

PartSelection parts_with_event(const Task& task, EventId event) {
  return with_rules(task, {parts_having(task, event)},
                    [event](const Rule& rule) { return contains(rule.events, event); });
}

PartSelection parts_with_events(const Task& task, EventId one, EventId other) {
  PartSelection both{parts_having(task, one)};
  std::erase_if(both.parts, [&](PartId part) { return !task.parts[part].has_event(other); });
  if (!both.empty()) {
    return both;
  }
  both = with_rules(task, both, [&](const Rule& rule) {
    const std::vector<PartId> named = rule.condition.parts();
    const auto changes_condition = [&](EventId event) {
      return std::any_of(named.begin(), named.end(), [&](PartId part) { return task.parts[part].has_event(event); });
    };
    return rule.kind == Rule::Kind::never ? changes_condition(one) && changes_condition(other)
                                          : (contains(rule.events, one) && changes_condition(other)) ||
                                                (contains(rule.events, other) && changes_condition(one));
  });
  if (both.empty()) {
    both.parts = parts_having(task, one);
    append(both.parts, parts_having(task, other));
    sort_unique(both.parts);
  }
  return both;
}

} // namespace laconic
