#include "emitting.hpp"

#include "../emit/languages.hpp"
#include "../report/explaining.hpp"
#include "../report/team_json.hpp"
#include "beside.hpp"

namespace laconic {
namespace {

/// Enough events in flight for Spin to find the fault that we found.
std::uint32_t bound_for(const Task& task, const Verdict& verdict) {
  std::size_t most = EmitOptions().bound;
  // The events with messages in flight, each with the listeners that it has yet to reach.
  std::vector<std::pair<EventId, AgentSet>> flying;
  for (const Happening step : verdict.witness ? verdict.witness->schedule : std::vector<Happening>()) {
    const auto delivered = std::find_if(flying.begin(), flying.end(), [step](const auto& sent) {
      return step.is_delivery() && sent.first == step.event && has_agent(sent.second, step.receiver);
    });
    if (delivered != flying.end()) {
      delivered->second &= ~only(step.receiver);
    } else {
      flying.emplace_back(step.event, emitting::route_of(task, step.event).listeners);
    }
    std::erase_if(flying, [](const auto& sent) { return sent.second == 0; });
    most = std::max(most, flying.size());
  }
  return static_cast<std::uint32_t>(std::min<std::size_t>(most, 30));
}

std::string emit_text(const Job& job, const Verdict& verdict) {
  const Request& request = job.request;
  const Words words(*job.task);
  const std::string judged =
      verdict.holds()
          ? plain("The team is safe under delay." + assumptions(*job.task, job.task->team.links.list(), true))
          : plain(words.verdict(verdict.witness, verdict.undecided, true) +
                  (verdict.witness ? "\nSchedule: " + words.schedule(*verdict.witness) + "." : ""));
  if (job.response.files.empty()) {
    return judged + "\nNo code was written, since the team was not shown to be safe under delay. " +
           "'solve --delay' finds safe links, and --force writes the code anyway.";
  }
  return judged + (request.output.empty() ? "\nMade " : "\nWrote ") + counted(job.response.files.size(), "file") +
         (request.output.empty() ? "" : " to " + request.output) +
         (verdict.holds() ? ". " : ", although the team was not shown to be safe under delay. ") +
         std::string(emitting::row_of(request.language.value()).first_step);
}

} // namespace

void run_emit(const Job& job) {
  const Request& request = job.request;
  if (!request.language) {
    refuse(Code::usage, {}, "emit needs a language", "choose " + emitting::language_names() + " with --lang");
  }
  if (request.output == "-" || (request.output.empty() && request.style == Request::Style::text)) {
    refuse(Code::usage, {}, "emit writes several files, and needs a folder for them", "name one with -o FOLDER");
  }
  const Task& task = *job.task;
  emitting::require_one_start(task);
  const Verdict verdict = decide(task, task.team.links, {.delay = true});
  if (verdict.holds() || request.force) {
    // The check may have used up the time, and the code is still wanted. It then gets as long again.
    const Budget again({.seconds = request.options.time_limit,
                        .cancelled = job.caller.monitor.cancelled,
                        .overrides = verdict.undecided.has_value()});
    const std::string folder = request.output + (request.output.empty() || request.output.ends_with('/') ? "" : "/");
    const EmitOptions options{
        .language = *request.language, .shown_safe = verdict.holds(), .bound = bound_for(task, verdict)};
    for (EmittedFile& file : emit_team(task, options)) {
      job.response.files.push_back({folder + file.path, std::move(file.text)});
    }
  }
  std::vector<ReportedFile> reported;
  for (const OutputFile& file : job.response.files) {
    reported.push_back({file.path, request.output.empty() ? std::optional<std::string_view>(file.text) : std::nullopt});
  }
  Beside(job).report([&] { return emit_text(job, verdict) + "\n"; },
                     [&](const Soundness& soundness) {
                       return emit_json(task, soundness, verdict, emit_text(job, verdict), reported);
                     });
  job.response.status = status_of(verdict.holds() || request.force, !verdict.witness);
}

} // namespace laconic
