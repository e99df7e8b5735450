#include "faults.hpp"

#include "flat_judge.hpp"
#include "survival.hpp"

namespace laconic {
namespace {

/// For a fault whose failures are all passive.
void judge_fault(Judge& judge, const LinkSet& links, bool as_one_of_many, Fault& fault) {
  Verdict verdict = judge.decide(links.with({}, fault.failed), as_one_of_many);
  fault.witness = std::move(verdict.witness);
  fault.undecided = std::move(verdict.undecided);
  if (fault.witness && !fault.under_delay) {
    until_stopped([&] { judge.name_broken_conditions(fault.broken); });
  }
  if (fault.witness && fault.failed.size() == 1 && fault.failed.front().is_approval()) {
    fault.if_only_heard = judge.decide(links.with({fault.failed.front().heard()}), as_one_of_many).witness;
  }
}

FaultReport report_on(Judge& judge, const Task& task, const LinkSet& links, Mode mode, const std::vector<Links>& sets) {
  FaultReport report{judge.decide(links), {}, mode.delay};
  std::optional<Stop> stop;
  for (const Links& failed : sets) {
    Fault& fault = report.faults.emplace_back(Fault{failed, {}, {}, {}, report.as_given.witness.has_value()});
    fault.under_delay = mode.delay;
    std::copy_if(failed.begin(), failed.end(), std::back_inserter(fault.lost_events),
                 [&task](Link link) { return task.team.owned.contains(link); });
    stop = stop ? stop : until_stopped(Budget::enforce);
    if (fault.lost_events.empty() && stop) {
      fault.undecided = stop;
    } else if (fault.lost_events.empty()) {
      judge_fault(judge, links, sets.size() > 1, fault);
    }
  }
  return report;
}

std::vector<Fault> decided_faults(const AgentViews& views, const std::vector<Clash>& clashes,
                                  const std::vector<Links>& sets) {
  FaultReport report = report_on(*judge_by_views(views, clashes), views.task(), views.links(), views.mode(), sets);
  require_decided(report.as_given.undecided);
  for (const Fault& fault : report.faults) {
    require_decided(fault.undecided);
  }
  return std::move(report.faults);
}

} // namespace

Fault check_fault(const AgentViews& views, const std::vector<Clash>& clashes, const Links& failed) {
  return decided_faults(views, clashes, {failed}).front();
}

std::vector<Fault> single_faults(const AgentViews& views, const std::vector<Clash>& clashes) {
  return decided_faults(views, clashes, failures_of(views.task(), views.links(), Fault::Unit::link));
}

FaultReport examine_each(const Task& task, const LinkSet& links, Mode mode, const std::vector<Links>& sets) {
  return report_on(*judge_of(task, mode), task, links, mode, sets);
}

FaultReport examine_faults(const Task& task, const LinkSet& links, Mode mode, const Links& failed) {
  return examine_each(task, links, mode,
                      failed.empty() ? failures_of(task, links, Fault::Unit::link) : std::vector<Links>{failed});
}

} // namespace laconic
