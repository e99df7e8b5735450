#pragma once

#include "../../task/stepper.hpp"
#include "../local_tasks.hpp"
#include "../simulation/messages.hpp"
#include "../witness.hpp"

namespace laconic {

/// Where the task is after an event, as a list of states: one for a plain task, and one for each part otherwise.
/// None when the task forbids the event.
using TaskMoves = std::function<std::optional<JointState>(const JointState& from, EventId event)>;

/// A task as a monitor of runs. What it is made from must outlive it.
struct TaskMonitor {
  JointState start;
  TaskMoves next;
};

TaskMonitor monitor_of(const Automaton& task);
TaskMonitor monitor_of(const Stepper& task);

/// The witness of an `extra` event with instant messages, with each message delivered at once as its schedule.
Witness with_instant_schedule(const LinkSet& links, Witness witness);

/// The witness for a race in which `second` cannot follow `first` after `trace`: its gatekeepers do it all the same,
/// since they have not yet heard of `first`.
Witness race_witness(const LinkSet& links, const Trace& trace, EventId first, EventId second);

/// A shortest string that the task allows after just one of the two orders of the events. None when `most_pairs` of
/// states show no difference, or there is none. Both orders must be possible from `state`.
std::optional<Trace> difference_of_orders(const TaskMonitor& task, std::size_t event_count, const JointState& state,
                                          EventId first, EventId second, std::size_t most_pairs);

/// The team running beside the task, with its messages in flight. Its arguments must outlive it.
class DelayedTeam {
public:
  DelayedTeam(const Task& task, const LinkSet& links, const std::vector<LocalTask>& locals, TaskMonitor monitor);

  /// The witness for a race whose two orders are both possible after `trace`, and `difference` after only one.
  /// The messages can arrive in one order whichever event came first, so the team cannot be right both times.
  Witness order_witness(const Trace& trace, EventId first, EventId second, const Trace& difference) const;

  /// Tries every schedule, shortest first. Throws `LimitError` when it finds no fault, and has had to leave out
  /// schedules with very many messages in flight.
  std::optional<Witness> explore() const;

private:
  struct Moment {
    JointState task;
    /// One state for each local task.
    JointState locals;
    MessagesInFlight messages;
  };

  Moment start() const { return {monitor_.start, JointState(locals_.size(), Automaton::initial), {}}; }
  AgentSet gatekeepers_of(EventId event) const { return gatekeepers(task_, links_, {.delay = true}, event); }
  /// The first of `agents` whose local tasks cannot take the event; `no_agent` when all can.
  AgentId refuser(const Moment& now, AgentSet agents, EventId event) const;
  void move_locals(Moment& now, AgentSet agents, EventId event) const;
  /// Takes the step, or says how it goes wrong. The result has no trace or schedule yet.
  std::optional<Witness> take(Moment& now, Happening step) const;
  /// The first fault in these steps, if there is one.
  std::optional<Witness> run(const std::vector<Happening>& steps) const;
  std::vector<Happening> possible_steps(const Moment& now) const;

  const Task& task_;
  const LinkSet& links_;
  const std::vector<LocalTask>& locals_;
  TaskMonitor monitor_;
  /// For each event, the local tasks that have it.
  std::vector<std::vector<std::uint32_t>> locals_with_;
};

} // namespace laconic
