#include "judging.hpp"

#include "../report/json.hpp"
#include "../report/text_report.hpp"
#include "../task/lookup.hpp"

namespace laconic {

void run_check(const Job& job) {
  const Task& task = *job.task;
  const auto& diagnosis = job.response.result.emplace<Diagnosis>(examine(task, job.mode()));
  job.report([&] { return check_text(task, diagnosis); }, [&] { return check_json(task, diagnosis); });
  job.response.status = status_of(diagnosis.decomposable(), diagnosis.undecided.has_value());
}

void run_faults(const Job& job) {
  const Task& task = *job.task;
  LinkSet failed(job.request.failed);
  for (const NamedLink& link : job.request.failures) {
    failed.insert(link.agent ? known_link(task, link.event, *link.agent) : known_link_named(task, link.event));
  }
  const auto& report =
      job.response.result.emplace<FaultReport>(examine_faults(task, task.team.links, job.mode(), failed.list()));
  job.report([&] { return faults_text(task, report); }, [&] { return faults_json(task, report); });
  const bool unfinished = std::any_of(report.faults.begin(), report.faults.end(),
                                      [](const Fault& fault) { return fault.undecided.has_value(); });
  job.response.status = failed.empty() ? status_of(report.as_given.holds() && !unfinished, !report.as_given.witness)
                                       : status_of(report.faults.front().tolerated(), unfinished);
}

} // namespace laconic
