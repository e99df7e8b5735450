#pragma once

#include "../task/task.hpp"

namespace laconic::emitting {

/// A deterministic automaton, minimal unless a guard reads it. It takes part only in `events`, and ignores all others.
struct View {
  Automaton automaton;
  std::vector<EventId> events;

  bool has(EventId event) const { return std::binary_search(events.begin(), events.end(), event); }
};

/// A guard is asked as a chain of these. Each leads to another by its index, until one of the first two is reached:
/// they stand for "no" and "yes". So generated code needs no stack, however deeply a condition is nested.
struct Question {
  static constexpr std::uint32_t no = 0;
  static constexpr std::uint32_t yes = 1;

  /// Is this view in this state?
  std::uint32_t view = 0;
  std::uint32_t state = 0;
  std::uint32_t if_so = no;
  std::uint32_t if_not = no;
};

/// What one agent runs.
struct Machine {
  struct Guard {
    /// Its "parts" are the views.
    Condition condition = Condition::constant(true);
    std::uint32_t first_question = Question::yes;
  };

  /// Side by side: one for a plain task, and one for each group of a task in parts. Views that refuse nothing, and
  /// repeats of a view, are left out.
  std::vector<View> views;
  std::map<EventId, Guard> guards;
  std::vector<Question> questions = std::vector<Question>(2);
};

std::vector<Machine> machines_of(const Task& task);

/// Who takes part in an event. The three sets are disjoint.
struct Route {
  AgentSet owners = 0;
  AgentSet approvers = 0;
  AgentSet listeners = 0;

  AgentSet gatekeepers() const { return owners | approvers; }
  AgentSet knowers() const { return gatekeepers() | listeners; }
};

Route route_of(const Task& task, EventId event);

} // namespace laconic::emitting
