#pragma once

#include "../../automata/composition.hpp"
#include "../../task/task.hpp"

/// One run of a task in parts, a move at a time, with the parts and rules that have a say in each move.
namespace laconic {

/// Some of the parts and rules of a task, by their indices in rising order.
struct PartSelection {
  std::vector<PartId> parts = {};
  std::vector<std::uint32_t> rules = {};

  bool empty() const { return parts.empty() && rules.empty(); }
};

/// The initial state of each part.
JointState initial_part_states(const Task& task);

/// Where the parts are after `event`. A part that cannot take it stays, and rules are not asked.
JointState parts_after(const Task& task, JointState states, EventId event);

/// What forbids `event` here: the parts that cannot take it, or else the rules against it with the parts that they
/// name. Empty when the task allows it.
PartSelection objections_to(const Task& task, const JointState& states, EventId event);

/// The parts that have the event, and the guards on it with the parts that they name.
PartSelection parts_with_event(const Task& task, EventId event);

/// The parts that have both events. If there are none, the rules that tie the two together, with their parts; failing
/// that, the parts that have either.
PartSelection parts_with_events(const Task& task, EventId one, EventId other);

} // namespace laconic
