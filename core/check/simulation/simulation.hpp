#pragma once

#include "../../system/evaluator.hpp"
#include "../local_systems.hpp"
#include "../witness.hpp"
#include "messages.hpp"

namespace laconic {

/// Where the task and the team are.
struct Configuration {
  /// A state for each part; a plain task is one part. An illegal move moves the parts that can take it.
  JointState task;
  /// A state for each view.
  JointState agents;
  MessagesInFlight messages{};
  bool has_left_task = false;
  /// The agent that has got a message which its local task cannot take.
  AgentId stuck = no_agent;

  bool has_failed() const { return has_left_task || stuck != no_agent; }
};

/// An event that the task allows, or the team enables, or both.
struct Offer {
  EventId event = no_event;
  bool allowed = false;
  /// The agents that hold it back; none when the team can do it.
  AgentSet refusing = 0;
};

/// An event, or the delivery of a message about it.
struct Move {
  EventId event = no_event;
  Configuration after;
  /// Set for a delivery.
  AgentId receiver = no_agent;
};

/// The team running beside the task. If the mode has delay, messages wait until they are delivered. `behaviour` is the
/// task's, and `locals` were made for `links`. All that it is given must outlive it.
class Simulator {
public:
  Simulator(const Task& task, const Evaluator& behaviour, const LocalSystems& locals, Mode mode, const LinkSet& links)
      : task_(task), behaviour_(behaviour), locals_(locals), team_(system_of(locals, task.events.size())), mode_(mode),
        links_(links),
        plant_(mode.trust_plants && !mode.delay ? std::optional(behaviour.cut_to(behaviour.plant())) : std::nullopt) {}

  Configuration start() const { return {behaviour_.start(), team_.start()}; }
  Offer offer(const Configuration& now, EventId event) const;
  /// By event.
  std::vector<Offer> offers(const Configuration& now) const;
  /// Where the views can be after an event that nobody refuses: several when one is nondeterministic, up to `most`.
  std::vector<JointState> outcomes(const Configuration& now, EventId event, std::size_t most) const;
  Move fire(const Configuration& now, EventId event, JointState outcome) const;
  /// An event with its first outcome, or the delivery of a message that can arrive.
  Move make(const Configuration& now, Happening step) const;

  /// The moves up to the point where the witness goes wrong, with the choices that make the team differ on its event.
  /// Under delay they include the move that goes wrong, unless that is refused.
  std::vector<Move> replay(const Witness& witness) const;

  const LinkSet& links() const { return links_; }
  /// The agents that do the event together: its owners and those that approve it.
  AgentSet partners(EventId event) const { return task_.owners(event) | links_.approvers(event); }
  /// The agents that are only told of it.
  AgentSet listeners(EventId event) const { return links_[event] & ~partners(event); }
  /// The agents that move when it happens.
  AgentSet movers(EventId event) const { return partners(event) | (mode_.delay ? 0 : listeners(event)); }

private:
  /// The agents with a view that cannot take the event.
  AgentSet unable(const Configuration& now, EventId event) const;
  std::vector<StateId> local_run(PartId view, const Witness& witness) const;

  const Task& task_;
  const Evaluator& behaviour_;
  const LocalSystems& locals_;
  Evaluator team_;
  Mode mode_;
  const LinkSet& links_;
  /// Set if the plants enforce themselves.
  std::optional<Evaluator> plant_;
};

} // namespace laconic
