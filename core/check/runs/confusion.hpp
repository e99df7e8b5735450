#pragma once

#include "../mode.hpp"

#include <functional>

namespace laconic {

/// Why an agent can take the task to be in `believed` when it is not: it hears none of `events`.
/// The mistake stays possible under any alphabet without them.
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

/// Lines the real run up with an imagined one. They may take the same event together, or either may alone take an
/// event outside `alphabet`; the events taken alone make the confusion, and none of them can be spared.
std::optional<Confusion> find_confusion(const Task& task, const EventSet& alphabet, const ConfusionQuery& query);

} // namespace laconic
