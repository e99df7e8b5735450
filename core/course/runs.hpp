#pragma once

#include "../check/judge.hpp"
#include "../check/simulation/simulation.hpp"

namespace laconic {

/// A simulator, with all that it borrows.
struct RunningTeam {
  RunningTeam(const Task& task, Mode mode)
      : behaviour(system_of(task)), locals(judge_of(task, mode)->local_systems(task.team.everyone())),
        simulator(task, behaviour, locals, effective_mode(task, mode), task.team.links) {}

  Evaluator behaviour;
  LocalSystems locals;
  Simulator simulator;
};

/// One move of a simulated run: an event, or the delivery of its message to `receiver`.
struct RunMove {
  EventId event = no_event;
  AgentId receiver = no_agent;
  /// Which of the event's outcomes, where a local task has a choice.
  std::uint32_t outcome = 0;

  bool operator==(const RunMove&) const = default;
};

inline constexpr std::size_t most_outcomes_in_a_link = 4096;

/// As in a link: "3_3.to.2_4.1". What is no move is passed over.
std::vector<RunMove> run_in_text(std::string_view text);
std::string run_text(const std::vector<RunMove>& run);

/// The moves, as far as the team can make them: a link's address may hold any numbers.
std::vector<Move> moves_of(const Task& task, const Simulator& simulator, const std::vector<RunMove>& run);
/// What the team can do next, legal or not.
std::vector<RunMove> next_moves(const Simulator& simulator, const Configuration& now);
/// The witness's run, with the move that the task forbids.
std::vector<RunMove> run_of(const Simulator& simulator, const Witness& witness, bool under_delay);

} // namespace laconic
