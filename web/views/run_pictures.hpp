#pragma once

#include "screen.hpp"

namespace laconic::web {

/// The diagrams of a simulated run after some of its moves. All that it is given must outlive it.
class RunPictures {
public:
  RunPictures(const Screen& screen, const Simulator& simulator, const LocalSystems& locals,
              std::span<const Move> moves);

  const Configuration& now() const { return moves_.empty() ? start_ : moves_.back().after; }
  /// The agent that did or received the last move; at the start, the first agent.
  AgentId last_agent() const;

  /// A token in the task, or in each part. The parts that have just moved, or that forbid the last move, are lit.
  Diagram task() const;
  Diagram agent(AgentId agent) const;
  /// The local tasks of a plain task, each in a frame.
  Diagram all_agents() const;
  /// `refused` is an event that the task allows now and the team refuses, which then ends the chart.
  Diagram chart(const Offer* refused, Point room) const;

private:
  const Configuration& before() const { return moves_.size() < 2 ? start_ : moves_[moves_.size() - 2].after; }
  /// The event of the last move, if that moved the agent.
  EventId last_event_of(AgentId agent) const;

  const Screen& screen_;
  const Simulator& simulator_;
  const LocalSystems& locals_;
  std::span<const Move> moves_;
  Configuration start_;
};

} // namespace laconic::web
