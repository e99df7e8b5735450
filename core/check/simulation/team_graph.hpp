#pragma once

#include "simulation.hpp"

namespace laconic {

/// The composition of the local tasks, followed as long as it keeps to the task, with each first wrong move.
struct TeamGraph {
  struct State {
    JointState agents;
    /// The task states that it occurs with; none for the end of an illegal move.
    std::vector<StateId> task_states;
    /// Events that the task allows here and the team refuses.
    std::vector<EventId> blocked;
  };
  struct Arc {
    Transition transition;
    bool illegal = false;
  };

  std::vector<State> states;
  std::vector<Arc> arcs;
  /// False when only the states nearest the start are held.
  bool complete = true;
};

/// More cannot be read in a picture.
inline constexpr std::size_t most_team_states = 90;

/// For a task that is one automaton, with instant messages.
TeamGraph explore_team(const Simulator& simulator, std::size_t most_states);

} // namespace laconic
