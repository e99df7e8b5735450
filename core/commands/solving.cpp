#include "solving.hpp"

#include "../report/comparison.hpp"
#include "../report/exports.hpp"
#include "../report/json.hpp"
#include "../report/soundness_json.hpp"
#include "../report/text_report.hpp"
#include "../solve/solve.hpp"
#include "beside.hpp"

namespace laconic {
namespace {

Solution solve_by(const Job& job, Method method, std::optional<double> seconds) {
  SolveOptions options = job.request.options;
  options.method = method;
  options.time_limit = seconds;
  return solve(*job.task, options, {.cancelled = {}, .progress = job.caller.monitor.progress});
}

bool is_long(Method method) { return method == Method::search || method == Method::optimal; }

} // namespace

void run_solve(const Job& job) {
  const Task& task = *job.task;
  const Request& request = job.request;
  if (job.writes() && job.format() != "json") {
    // An unknown format must not cost the user a long search.
    export_models(read_file({{}, "a -e-> b"}).contents.models, job.format());
  }
  Beside beside(job);
  beside.look_first();
  const auto& solution =
      job.response.result.emplace<Solution>(solve_by(job, request.options.method, request.options.time_limit));
  job.response.status = status_of(solution.decomposable, solution.undecided.has_value());
  const FaultReport without =
      request.explain ? examine_faults(task, LinkSet(solution.links), job.mode()) : FaultReport();
  const std::vector<Fault>* reasons = request.explain ? &without.faults : nullptr;
  const auto json = [&](const Soundness& soundness) {
    return solution_json_beside(task, solution, reasons, soundness);
  };
  beside.report([&] { return solution_text(task, solution, request.steps, reasons); }, json);

  // The links that were found are written, even when time has run out.
  const Budget unlimited({.overrides = true});
  if (request.options.wcnf) {
    job.write({solution.wcnf, {}}, request.wcnf);
  }
  if (job.writes() && job.format() == "json") {
    job.write({json(beside.soundness()), {}}, request.output);
  } else if (job.writes() && (solution.decomposable || (solution.method == Method::greedy && !solution.stop))) {
    try {
      const std::string text = task_text_with_links(job.source, task, solution.links);
      job.write(job.format() == "task" ? Written{text, {}}
                                       : export_models(read_file({{}, text}).contents.models, job.format()),
                request.output);
    } catch (const InputError& error) {
      // The report stays, so the answer is not lost with the file.
      job.response.status = Status::error;
      job.response.failure = {error.diagnostic()};
    }
  } else if (job.writes() && (request.output.empty() || request.output == "-")) {
    // Standard output is kept for the task, although there is none to write.
    job.write({}, request.output);
  }
}

void run_compare(const Job& job) {
  const Task& task = *job.task;
  const std::string format = job.format();
  const std::map<std::string_view, TableStyle> styles{{"task", TableStyle::text},         {"txt", TableStyle::text},
                                                      {"json", TableStyle::text},         {"md", TableStyle::markdown},
                                                      {"markdown", TableStyle::markdown}, {"tex", TableStyle::latex},
                                                      {"latex", TableStyle::latex}};
  if (!styles.contains(format)) {
    refuse(Code::usage, {}, "unknown table format " + cited(format), "choose markdown, latex or json");
  }

  const std::vector<Method> methods =
      job.request.methods.empty() ? std::vector(all_methods.begin(), all_methods.end()) : job.request.methods;
  auto& solutions = job.response.result.emplace<std::vector<Solution>>();
  bool solved = false;
  bool undecided = false;
  for (auto method = methods.begin(); method != methods.end(); ++method) {
    // The limit is for the whole command, so a method leaves a share of it to each long one that is still to come.
    const std::optional<double> limit = job.request.options.time_limit;
    const auto shares = static_cast<double>(1 + std::count_if(method + 1, methods.end(), is_long));
    const Solution& solution =
        solutions.emplace_back(solve_by(job, *method, limit ? std::optional(*limit / shares) : std::nullopt));
    solved = solved || (solution.decomposable && solution.forbidden_used.empty());
    undecided = undecided || solution.undecided;
  }
  job.response.status = status_of(solved, undecided);
  const auto table = [&] { return comparison_table(task, solutions, styles.at(format)); };
  const auto json = [&] { return comparison_json(task, solutions); };
  if (job.writes()) {
    job.write(
        {format == "json" || (job.request.style == Request::Style::json && format == "task") ? json() : table(), {}},
        job.request.output);
  }
  if (job.request.output.empty()) {
    job.report(table, json);
  }
}

} // namespace laconic
