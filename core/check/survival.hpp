#pragma once

#include "faults.hpp"
#include "judge.hpp"

// Links survive when they work, and still work after any one failure. That holds from the start of a run, and its
// listener knows of it: it runs the local task of the links that it has left.
namespace laconic {

/// The start of the event's channels. An event with several owners has none.
inline AgentId sole_owner(const Task& task, EventId event) {
  return std::has_single_bit(task.owners(event)) ? first_agent(task.owners(event)) : no_agent;
}

/// For each link or channel that can fail, the links that are then lost.
std::vector<Links> failures_of(const Task& task, const LinkSet& links, Fault::Unit unit);

/// For links that work: the first failure that they do not survive, or else one that is undecided, if there is one.
std::optional<Fault> fatal_failure(Judge& judge, const Task& task, const LinkSet& links, Fault::Unit unit);

/// An agent has stopped for good. It does nothing, approves nothing, and vetoes nothing.
struct Silence {
  AgentId agent = no_agent;
  /// Whether the others stay within the task, whenever it stops.
  Verdict others;
  /// Their events that can still happen, and those that no longer can, if it is silent from the start.
  std::vector<EventId> possible;
  std::vector<EventId> lost;
  /// Why those two are not known.
  std::optional<Stop> stop;
};

/// What `FaultReport` says of links, for channels and whole agents.
struct WiderFaults {
  std::vector<Fault> channels;
  std::vector<Silence> silences;
};

WiderFaults examine_wider_faults(const Task& task, const LinkSet& links, Mode mode);

/// Each of these sets of links failing by itself.
FaultReport examine_each(const Task& task, const LinkSet& links, Mode mode, const std::vector<Links>& sets);

/// For each set of halted events, the events that can happen on some run with none of them.
std::vector<EventSet> events_without(const Task& task, const std::vector<EventSet>& halted);

} // namespace laconic
