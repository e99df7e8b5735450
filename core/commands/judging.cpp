#include "judging.hpp"

#include "../check/judge.hpp"
#include "../report/json.hpp"
#include "../report/soundness_json.hpp"
#include "../report/survival_words.hpp"
#include "../report/text_report.hpp"
#include "../task/lookup.hpp"
#include "beside.hpp"

namespace laconic {

void run_check(const Job& job) {
  const Task& task = *job.task;
  const bool is_whole = job.request.style == Request::Style::none && !job.request.links_only;
  auto& diagnosis = job.response.result.emplace<Diagnosis>(is_whole ? examine(task, job.mode())
                                                                    : judge_of(task, job.mode())->examine());
  const Fault::Unit unit = job.request.options.survive;
  const bool asks_survival = unit != Fault::Unit::none && diagnosis.decomposable();
  const std::optional<Fault> fatal =
      asks_survival ? fatal_failure(*judge_of(task, job.mode()), task, task.team.links, unit) : std::nullopt;
  Beside beside(job);
  beside.report(
      [&] {
        return (asks_survival ? plain(survival_verdict(task, fatal, unit)) + "\n" : "") + check_text(task, diagnosis);
      },
      [&](const Soundness& soundness) { return check_json_beside(task, diagnosis, soundness, {unit, fatal}); }, true);
  if (job.request.style != Request::Style::none) {
    add_to_diagnosis(beside.soundness(), diagnosis);
  }
  job.response.status =
      status_of(diagnosis.decomposable() && !fatal, diagnosis.undecided || (fatal && fatal->undecided));
}

void run_faults(const Job& job) {
  const Task& task = *job.task;
  LinkSet failed(job.request.failed);
  for (const NamedLink& link : job.request.failures) {
    failed.insert(link.agent ? known_link(task, link.event, *link.agent) : known_link_named(task, link.event));
  }
  const auto& report =
      job.response.result.emplace<FaultReport>(examine_faults(task, task.team.links, job.mode(), failed.list()));
  std::optional<WiderFaults> wider;
  if (failed.empty() && job.request.style != Request::Style::none) {
    const auto stop = until_stopped([&] { wider = examine_wider_faults(task, task.team.links, job.mode()); });
    if (stop && job.caller.warn) {
      const Diagnostic note{{}, "channels and silent agents are left out, since " + stop->cause, {}, Code::note};
      job.caller.warn({&note, 1});
    }
  }
  job.report([&] { return wider ? faults_text_with(task, report, *wider) : faults_text(task, report); },
             [&] { return wider ? faults_json_with(task, report, *wider) : faults_json(task, report); });
  const bool unfinished = std::any_of(report.faults.begin(), report.faults.end(),
                                      [](const Fault& fault) { return fault.undecided.has_value(); });
  job.response.status = failed.empty() ? status_of(report.as_given.holds() && !unfinished, !report.as_given.witness)
                                       : status_of(report.faults.front().tolerated(), unfinished);
}

} // namespace laconic
