#pragma once

#include "../../automata/composition.hpp"
#include "../local_tasks.hpp"
#include "../witness.hpp"

namespace laconic {

/// Where the task and each agent are. `task` is `no_state` once the team has made an illegal move.
struct Configuration {
  StateId task = Automaton::initial;
  JointState agents;
};

/// An event that the task allows, or the team enables, or both.
struct Offer {
  EventId event = no_event;
  bool allowed = false;
  /// The agents that hold it back; none when the team can do it.
  AgentSet refusing = 0;
  /// Where the agents can be afterwards: several when a local task is nondeterministic.
  std::vector<JointState> outcomes;
};

struct Move {
  EventId event = no_event;
  Configuration after;
};

/// The team running beside the task. Both arguments must outlive it.
class Simulator {
public:
  Simulator(const Task& task, const std::vector<LocalTask>& locals, Mode mode);

  Configuration start() const { return {Automaton::initial, JointState(locals_.size(), Automaton::initial)}; }
  /// By event. The outcomes of one event are cut off at `most_outcomes`.
  std::vector<Offer> offers(const Configuration& now, std::size_t most_outcomes = 16) const;
  Move fire(const Configuration& now, EventId event, JointState outcome) const;

  /// The moves along the witness's trace, with the choices that make the team differ on its event.
  std::vector<Move> replay(const Witness& witness) const;

private:
  Offer offer(const Configuration& now, EventId event, std::size_t most_outcomes) const;
  std::vector<StateId> local_run(AgentId agent, const Witness& witness) const;

  const Task& task_;
  const std::vector<LocalTask>& locals_;
  Mode mode_;
  std::vector<AgentSet> knowers_;
};

} // namespace laconic
