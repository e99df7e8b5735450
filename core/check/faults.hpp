#pragma once

#include "conditions/dropping.hpp"
#include "verdict.hpp"

namespace laconic {

/// What remains after some links fail (Lemma 2).
struct Fault {
  /// What fails at once. A channel is every link into one agent whose event one other agent owns alone.
  enum class Unit : std::uint8_t { none, link, channel };

  Links failed;
  /// The failures that are not passive: the agent owns the event, and has lost the event itself.
  Links lost_events;
  /// EF1-EF4, which are DC1-DC4 on the remaining links.
  Conditions broken;
  std::optional<Witness> witness;
  /// The task was not decomposable with every link either, so the failure is not to blame.
  bool failed_before = false;

  /// Why it is not known whether the failure is tolerated.
  std::optional<Stop> undecided{};
  /// For an approval that is needed as such: what goes wrong if the agent only hears the event.
  std::optional<Witness> if_only_heard{};
  bool under_delay = false;

  bool tolerated() const { return lost_events.empty() && !witness && !undecided; }
};

/// The verdict with every link working, and what each failure does to it.
struct FaultReport {
  Verdict as_given;
  std::vector<Fault> faults;
  bool under_delay = false;
};

/// The links in `failed` together, or each of `links` alone when it is empty. It works for any task in any mode.
/// An approval that fails is lost whole: the agent does not hear the event either.
FaultReport examine_faults(const Task& task, const LinkSet& links, Mode mode, const Links& failed = {});

Fault check_fault(const AgentViews& views, const std::vector<Clash>& clashes, const Links& failed);

/// Each link failing alone. For a solution, these are the runs that go wrong without each of its links.
std::vector<Fault> single_faults(const AgentViews& views, const std::vector<Clash>& clashes);

/// The links in `failed` together; each link alone when it is empty.
inline std::vector<Fault> chosen_or_single_faults(const AgentViews& views, const std::vector<Clash>& clashes,
                                                  const Links& failed) {
  return failed.empty() ? single_faults(views, clashes) : std::vector{check_fault(views, clashes, failed)};
}

} // namespace laconic
