#pragma once

#include "../task/expression.hpp"
#include "../task/task.hpp"

namespace laconic::emitting {

/// A deterministic automaton, minimal unless a guard reads it. It takes part only in `events`, and ignores all others.
struct View {
  Automaton automaton;
  std::vector<EventId> events;
  StateId initial{0};

  bool has(EventId event) const { return std::binary_search(events.begin(), events.end(), event); }
};

/// Generated code works out guards and updates by steps on a stack of numbers. agent.c and agent.py have these kinds.
struct StackStep {
  enum class Kind : std::uint8_t {
    number,  ///< Pushes its number.
    view,    ///< Pushes the state of the view with its number.
    require, ///< Pops one, and refuses the event if it is 0.
    store,   ///< Pops the next state of the view with its number.
    choose,
    add,
    subtract,
    multiply,
    divide,
    remainder,
    least,
    greatest,
    equal,
    less,
    greater,
  };

  Kind kind;
  std::int32_t number = 0;
};

/// What one agent runs.
struct Machine {
  /// What an event asks and does besides the moves of the views. The "parts" are the views.
  struct Extra {
    Condition guard = Condition::constant(true);
    /// The next states of the views that depend on others.
    std::map<PartId, Expression> targets{};
    std::vector<StackStep> steps{};
  };

  /// Side by side: one for a plain task, and one for each group of a task in parts. Views that refuse nothing, and
  /// repeats of a view, are left out.
  std::vector<View> views;
  std::map<EventId, Extra> extras;
  std::size_t stack_depth = 0;
};

std::vector<Machine> machines_of(const Task& task);
/// Throws `InputError` if the task has several.
void require_one_start(const Task& task);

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
