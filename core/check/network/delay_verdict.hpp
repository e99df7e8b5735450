#pragma once

#include "../witness.hpp"
#include "doubts.hpp"
#include "races.hpp"

namespace laconic {

/// Decides whether a task that is one automaton is safe under delay, mostly without trying any schedule.
///
/// Two conditions are necessary: the team is right with instant messages (N1), and each race has a common gatekeeper
/// (N2). With a third they are sufficient: wherever the task forbids an event, one gatekeeper refuses it in every local
/// state that it can have there (N3). docs/network.md has the proof. Only where N3 alone fails are schedules explored,
/// and if that does not end, it throws `LimitError`. `unsettled` are the races with no common gatekeeper, nearest
/// first. `spare_work` is for finding a plainer fault than such a race.
std::optional<Witness> witness_under_delay(const AgentViews& views, const std::vector<Race>& unsettled,
                                           std::uint64_t spare_work);

/// The last step of that, for a team that meets N1 and N2, and not N3. `most_work` is for the exploring.
std::optional<Witness> explore_schedules(const AgentViews& views, std::uint64_t most_work);

/// The schedule on which an unsettled race goes wrong.
Witness witness_of_race(const AgentViews& views, const Race& race);

} // namespace laconic
