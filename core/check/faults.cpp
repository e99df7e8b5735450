#include "faults.hpp"

#include "conditions/dc3_tuples.hpp"
#include "parts/parts_judge.hpp"

namespace laconic {
namespace {

/// EF1-EF4 for links that do not work.
void name_broken_conditions(const AgentViews& left, const std::vector<Clash>& clashes, Conditions& broken) {
  const Task& task = left.task();
  broken = broken_by(violating_pairs(task, left.links(), clashes));
  bool illegal = false;
  within_work(work_for_explaining(task), [&] {
    illegal = broken.empty() ? any_extra(left.with_mode(left.mode().with_vetoes())).has_value()
                             : !find_dc3_tuples(left, 1).tuples.empty();
  });
  if (illegal) {
    broken.add(3);
  }
  for (const AgentId agent : task.agents()) {
    if (!left.mode().observer && !left[agent].is_determinate()) {
      broken.add(4);
    }
  }
}

/// Sets the verdict and the conditions of a fault whose failures are all passive.
using FaultJudge = std::function<void(Fault&)>;

void record(Verdict verdict, Fault& fault) {
  fault.witness = std::move(verdict.witness);
  fault.undecided = std::move(verdict.undecided);
}

/// For a fault that is one approval, and is not tolerated: the links in which that agent only hears the event.
std::optional<LinkSet> with_approval_only_heard(const LinkSet& links, const Fault& fault) {
  const bool applies = fault.witness && fault.failed.size() == 1 && fault.failed.front().is_approval();
  return applies ? std::optional(links.with({fault.failed.front().heard()})) : std::nullopt;
}

FaultJudge judge_by_views(const AgentViews& views, const std::vector<Clash>& clashes) {
  return [&views, &clashes](Fault& fault) {
    const AgentViews left = views.with_links(views.links().with({}, fault.failed));
    record(decide(left), fault);
    fault.under_delay = views.mode().delay;
    if (fault.witness && !views.mode().delay) {
      until_stopped([&] { name_broken_conditions(left, clashes, fault.broken); });
    }
    if (const auto heard = with_approval_only_heard(views.links(), fault)) {
      fault.if_only_heard = decide(views.with_links(*heard)).witness;
    }
  };
}

std::vector<Fault> faults_of(const Task& task, const LinkSet& links, const Links& failed, bool failed_before,
                             const FaultJudge& judge) {
  std::vector<Fault> faults;
  for (const Link link : failed.empty() ? links.list() : Links()) {
    faults.push_back({{link}, {}, {}, {}, failed_before});
  }
  if (!failed.empty()) {
    faults.push_back({failed, {}, {}, {}, failed_before});
  }
  std::optional<Stop> stop;
  for (Fault& fault : faults) {
    std::copy_if(fault.failed.begin(), fault.failed.end(), std::back_inserter(fault.lost_events),
                 [&task](Link link) { return task.team.owned.contains(link); });
    stop = stop ? stop : until_stopped(Budget::enforce);
    if (fault.lost_events.empty()) {
      stop ? void(fault.undecided = stop) : judge(fault);
    }
  }
  return faults;
}

std::vector<Fault> faults_by_views(const AgentViews& views, const std::vector<Clash>& clashes, const Links& failed) {
  std::vector<Fault> faults =
      faults_of(views.task(), views.links(), failed, any_witness(views).has_value(), judge_by_views(views, clashes));
  for (const Fault& fault : faults) {
    require_decided(fault.undecided);
  }
  return faults;
}

} // namespace

Fault check_fault(const AgentViews& views, const std::vector<Clash>& clashes, const Links& failed) {
  if (failed.empty()) {
    Fault fault;
    judge_by_views(views, clashes)(fault);
    require_decided(fault.undecided);
    fault.failed_before = fault.witness.has_value();
    return fault;
  }
  return faults_by_views(views, clashes, failed).front();
}

std::vector<Fault> single_faults(const AgentViews& views, const std::vector<Clash>& clashes) {
  return faults_by_views(views, clashes, {});
}

FaultReport examine_faults(const Task& task, const LinkSet& links, Mode mode, const Links& failed) {
  if (task.in_parts()) {
    PartsJudge judge(task, mode);
    FaultReport report{judge.decide(links), {}, mode.delay};
    report.faults = faults_of(task, links, failed, report.as_given.witness.has_value(), [&](Fault& fault) {
      // A large task has many links, and a verdict that stays undecided takes longest.
      constexpr std::uint64_t work_for_one_link = 25'000'000;
      bool is_small = false;
      until_stopped([&] { is_small = judge.product(small_product) != nullptr; });
      const Budget budget({.work = is_small || !failed.empty() ? std::nullopt : std::optional(work_for_one_link)});
      record(judge.decide(links.with({}, fault.failed)), fault);
      fault.under_delay = mode.delay;
      if (const auto heard = with_approval_only_heard(links, fault)) {
        fault.if_only_heard = judge.decide(*heard).witness;
      }
    });
    return report;
  }
  const AgentViews views(task, links, mode);
  FaultReport report{decide(views), {}, mode.delay};
  std::vector<Clash> clashes;
  until_stopped([&] { clashes = find_clashes(task); });
  report.faults = faults_of(task, links, failed, report.as_given.witness.has_value(), judge_by_views(views, clashes));
  return report;
}

} // namespace laconic
