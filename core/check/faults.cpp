#include "faults.hpp"

#include "conditions/dc3_tuples.hpp"
#include "verdict.hpp"

namespace laconic {

namespace {

Fault fault_of(const AgentViews& views, const std::vector<Clash>& clashes, const Links& failed, bool failed_before) {
  const Task& task = views.task();
  Fault fault{failed, {}, {}, {}, failed_before};
  std::copy_if(failed.begin(), failed.end(), std::back_inserter(fault.lost_events),
               [&task](Link link) { return task.team.owned.contains(link); });
  if (!fault.lost_events.empty()) {
    return fault;
  }
  const AgentViews left = views.with_links(views.links().with({}, failed));
  fault.witness = shortest_witness(left);
  if (!fault.witness) {
    return fault;
  }
  fault.broken = broken_by(violating_pairs(task, left.links(), clashes));
  const bool illegal = fault.broken.empty() ? any_extra(left.with_mode({false, left.mode().observer})).has_value()
                                            : !find_dc3_tuples(left, 1).tuples.empty();
  if (illegal) {
    fault.broken.add(3);
  }
  for (const AgentId agent : task.agents()) {
    if (!left.mode().observer && !left[agent].is_determinate()) {
      fault.broken.add(4);
    }
  }
  return fault;
}

} // namespace

Fault check_fault(const AgentViews& views, const std::vector<Clash>& clashes, const Links& failed) {
  return fault_of(views, clashes, failed, any_witness(views).has_value());
}

std::vector<Fault> single_faults(const AgentViews& views, const std::vector<Clash>& clashes) {
  const bool failed_before = any_witness(views).has_value();
  std::vector<Fault> faults;
  for (const Link link : views.links().list()) {
    faults.push_back(fault_of(views, clashes, {link}, failed_before));
  }
  return faults;
}

} // namespace laconic
