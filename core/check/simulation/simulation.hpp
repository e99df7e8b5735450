#pragma once

#include "../../automata/composition.hpp"
#include "../local_tasks.hpp"
#include "../witness.hpp"
#include "messages.hpp"

namespace laconic {

/// Where the task and the team are.
struct Configuration {
  /// `no_state` once the team has made an illegal move. Until then, a task in parts has it at 0.
  StateId task = Automaton::initial;
  /// A state for each local task.
  JointState agents;
  /// A state for each part of a task in parts. An illegal move moves the parts that can take it.
  JointState parts{};
  MessagesInFlight messages{};
  /// The agent that has got a message which its local task cannot take.
  AgentId stuck = no_agent;

  bool has_failed() const { return task == no_state || stuck != no_agent; }
};

/// An event that the task allows, or the team enables, or both.
struct Offer {
  EventId event = no_event;
  bool allowed = false;
  /// The agents that hold it back; none when the team can do it.
  AgentSet refusing = 0;
  /// Where the local tasks can be afterwards: several when one of them is nondeterministic.
  std::vector<JointState> outcomes;
};

/// An event, or the delivery of a message about it.
struct Move {
  EventId event = no_event;
  Configuration after;
  /// Set for a delivery.
  AgentId receiver = no_agent;
};

/// The team running beside the task, which may be in parts. The task and the local tasks must outlive it.
class Simulator {
public:
  /// With the task's own links. Every message arrives at once, even if the mode has delay.
  Simulator(const Task& task, const std::vector<LocalTask>& locals, Mode mode);
  /// With the links that `locals` were made for. If the mode has delay, messages wait until they are delivered.
  Simulator(const Task& task, const std::vector<LocalTask>& locals, Mode mode, LinkSet links);

  Configuration start() const;
  /// By event. The outcomes of one event are cut off at `most_outcomes`.
  std::vector<Offer> offers(const Configuration& now, std::size_t most_outcomes = 16) const;
  Move fire(const Configuration& now, EventId event, JointState outcome) const;
  /// `message` must be one that can arrive.
  Move deliver(const Configuration& now, Link message) const;

  /// The moves up to the point where the witness goes wrong, with the choices that make the team differ on its event.
  /// Under delay they include the move that goes wrong, unless that is refused.
  std::vector<Move> replay(const Witness& witness) const;

  /// The agents that do the event together: its owners and those that approve it.
  AgentSet partners(EventId event) const { return task_.owners(event) | links_.approvers(event); }
  /// The agents that are only told of it.
  AgentSet listeners(EventId event) const { return links_[event] & ~partners(event); }
  AgentId agent_of(std::size_t local) const;

private:
  bool allows(const Configuration& now, EventId event) const;
  Offer offer(const Configuration& now, EventId event, std::size_t most_outcomes) const;
  std::vector<StateId> local_run(std::size_t index, const Witness& witness) const;
  std::vector<Move> replay_schedule(const Witness& witness) const;

  const Task& task_;
  const std::vector<LocalTask>& locals_;
  Mode mode_;
  LinkSet links_;
  bool delays_ = false;
  /// For each event, the local tasks that have it.
  std::vector<std::vector<std::size_t>> takers_;
};

} // namespace laconic
