#pragma once

#include "../mode.hpp"

#include <functional>

namespace laconic {

/// Why an agent can believe that the task is in `believed` when it is not. The real run and a run to `believed` differ
/// only in `events`, so every agent that knows none of those events can make this mistake.
struct Confusion {
  std::vector<EventId> events;
  StateId believed = no_state;
};

/// The task runs `trace` from `start`, and the agent's belief must end in a state that satisfies `goal`.
struct ConfusionQuery {
  StateId start = Automaton::initial;
  Trace trace;
  std::function<bool(StateId)> goal;
  /// The paper's projection merges across hidden events in both directions; an observer only follows them.
  bool both_directions = true;
};

/// Finds an imagined run that looks like the real one to an agent with this `alphabet`. The two runs take an event
/// together, or one of them alone takes an event outside the alphabet. The events taken alone are the confusion.
/// It then tries to do without each of them, because fewer events give the optimiser a stronger constraint.
std::optional<Confusion> find_confusion(const Task& task, const EventSet& alphabet, const ConfusionQuery& query);

} // namespace laconic
