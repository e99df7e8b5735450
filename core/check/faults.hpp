#pragma once

#include "conditions/dropping.hpp"
#include "witness.hpp"

namespace laconic {

/// What remains after some links fail (Lemma 2).
struct Fault {
  Links failed;
  /// The failures that are not passive: the agent owns the event, and has lost the event itself.
  Links lost_events;
  /// EF1-EF4, which are DC1-DC4 on the remaining links.
  Conditions broken;
  std::optional<Witness> witness;
  /// The task was not decomposable with every link either, so the failure is not to blame.
  bool failed_before = false;

  bool tolerated() const { return lost_events.empty() && !witness; }
};

Fault check_fault(const AgentViews& views, const std::vector<Clash>& clashes, const Links& failed);

/// Each link failing alone. For a solution, these are the runs that go wrong without each of its links.
std::vector<Fault> single_faults(const AgentViews& views, const std::vector<Clash>& clashes);

/// The links in `failed` together; each link alone when it is empty.
inline std::vector<Fault> chosen_or_single_faults(const AgentViews& views, const std::vector<Clash>& clashes,
                                                  const Links& failed) {
  return failed.empty() ? single_faults(views, clashes) : std::vector{check_fault(views, clashes, failed)};
}

} // namespace laconic
