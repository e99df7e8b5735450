#pragma once

#include "../automata/budget.hpp"
#include "agent_views.hpp"
#include "network/races.hpp"
#include "witness.hpp"

namespace laconic {

/// Yes, no with a witness, or undecided.
struct Verdict {
  std::optional<Witness> witness;
  /// Why there is no answer. Never set together with `witness`.
  std::optional<Stop> undecided;

  bool holds() const { return !witness && !undecided; }
};

/// The verdict on any task in any mode. When a budget or a limit ends the search, it keeps the shortest witness found
/// so far, and is undecided only if there is none.
Verdict decide(const Task& task, const LinkSet& links, Mode mode = {});
/// Under delay, `unsettled` gets the races that have no gatekeeper in common.
Verdict decide(const AgentViews& views, std::vector<Race>* unsettled = nullptr);

// The functions below have no "undecided": they throw `LimitError` or `Stopped` instead.

/// A shortest run on which the team differs from the task, or none when the task is decomposable.
/// Of two equally short ones, an `extra` witness is preferred.
std::optional<Witness> shortest_witness(const AgentViews& views);

/// The witness that is cheapest to find: the class test first, then one agent at a time, then the product.
std::optional<Witness> any_witness(const AgentViews& views);

/// Some string of the team that is outside the task's language.
std::optional<Witness> any_extra(const AgentViews& views);

inline bool is_decomposable(const AgentViews& views) { return !any_witness(views); }

bool is_decomposable(const Task& task, const LinkSet& links, Mode mode = {});

/// The work that a detail of an explanation is worth, once the verdict is known: some dozens of passes over the task.
inline std::uint64_t work_for_explaining(const Task& task) {
  return 10'000'000 + std::uint64_t{40} * task.automaton.transition_count() * task.team.agents.size();
}

/// Throws `LimitError` with the cause of the stop, if there is one.
void require_decided(const std::optional<Stop>& undecided);

} // namespace laconic
