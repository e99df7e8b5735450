#include "writing.hpp"

#include "../check/controllers.hpp"
#include "../check/judge.hpp"
#include "../formats/text/share_link.hpp"
#include "../formats/text/text.hpp"
#include "../report/agent_sheets.hpp"
#include "../report/exports.hpp"
#include "../report/json.hpp"
#include "../report/soundness_json.hpp"
#include "../report/team_json.hpp"
#include "../report/words.hpp"
#include "../task/lookup.hpp"

namespace laconic {
namespace {

/// "local.gen" becomes "local.AGENT.gen", with a number too if that is taken.
std::string path_for(const std::string& output, std::string agent, Names<AgentId>& taken) {
  std::replace_if(agent.begin(), agent.end(), [](char byte) { return byte >= 0 && std::isalnum(byte) == 0; }, '_');
  const std::size_t dot = output.size() - (ending_of(output).empty() ? 0 : ending_of(output).size() + 1);
  std::string path = output.substr(0, dot) + "." + agent + output.substr(dot);
  path.insert(dot, taken.has(lower_case(path)) ? "." + std::to_string(taken.size() + 1) : "");
  taken.add(lower_case(path));
  return path;
}

Written export_local_models(std::span<const Model> models, const std::string& format) {
  const OutputFormat* known = output_format(format);
  return known != nullptr ? write_local_models(models, *known) : export_models(models, format);
}

void write_local_tasks(const Job& job, const std::vector<Model>& models, const std::string& sheets) {
  const std::string format = job.format();
  const std::string& output = job.request.output;
  const bool to_terminal = output.empty() || output == "-";
  if (to_terminal && format == "task") {
    // As comments, so that what is printed stays a .task file.
    std::string comments;
    for (const std::string_view line : split(trimmed(sheets), '\n')) {
      comments += (line.empty() ? "#" : "# ") + std::string(line) + "\n";
    }
    job.write({comments + "\n", {}}, "");
  }
  const OutputFormat* known = output_format(format);
  if (models.size() == 1 || (known != nullptr && (known->holds & OutputFormat::several) != 0)) {
    job.write(export_local_models(models, format), output);
    return;
  }
  Names<AgentId> paths;
  for (const Model& model : models) {
    Written written = export_local_models({&model, 1}, format);
    written.text += to_terminal ? "\n" : "";
    job.write(std::move(written), to_terminal ? "" : path_for(output, model.title, paths));
  }
}

} // namespace

void run_project(const Job& job) {
  const Task& task = *job.task;
  const Request& request = job.request;
  const AgentSet agents = request.agent.empty() ? task.team.everyone() : only(agent_named(task, request.agent));
  const std::unique_ptr<Judge> judge = judge_of(task, job.mode());
  const LocalSystems locals =
      request.reduce ? small_controllers(task, job.mode(), agents) : judge->local_systems(agents);
  // A program may know nothing of guards, so they are multiplied out for it where that is possible.
  const bool stays = locals.are_views_alone() || request.reduce;
  const LocalSystems multiplied = stays ? LocalSystems() : judge->local_systems(agents, Judge::largest_group);
  const LocalSystems& for_programs = stays ? locals : multiplied;
  if (for_programs.are_views_alone() || request.style == Request::Style::none) {
    job.response.result = views_alone(for_programs);
  }
  if (request.style == Request::Style::none) {
    return;
  }
  std::vector<AgentSheet> sheets;
  for (const AgentId agent : AgentsIn(agents)) {
    sheets.push_back(agent_sheet(task, task.team.links, agent, size_of(locals, agent)));
  }
  const auto json = [&] {
    return local_systems_json(task, for_programs, agents, request.reduce ? std::optional(job.mode()) : std::nullopt);
  };
  // Not through `report`: local tasks can be so large that writing them out must keep to the time limit too.
  job.response.report = request.style == Request::Style::json ? json() : agent_sheets_text(task, sheets);
  if (job.format() == "json") {
    job.write({json(), {}}, request.output);
  } else if (request.style == Request::Style::text || !request.output.empty()) {
    std::vector<Model> models;
    for (const AgentId agent : AgentsIn(agents)) {
      models.push_back(described_local_model(task, task.team.links, locals, agent));
      std::vector<std::string> plants;
      for (const PartId plant : request.reduce ? plants_beside(task, job.mode(), agent) : std::vector<PartId>()) {
        plants.push_back(task.parts[plant].name);
      }
      models.back().description +=
          plants.empty() ? "" : " It is reduced, and must run beside " + listed(plants, "and", plants.size()) + ".";
    }
    write_local_tasks(job, models, agent_sheets_text(task, sheets));
  }
}

void run_convert(const Job& job) {
  const Request& request = job.request;
  Source local{.format = job.source.format, .text = {}, .contents = {}};
  if (!request.agent.empty()) {
    const Task task = task_of(job.source.contents);
    const AgentId agent = agent_named(task, request.agent);
    local.contents.models.push_back(
        described_local_model(task, task.team.links, judge_of(task, job.mode())->local_systems(only(agent)), agent));
  }
  const Source& source = request.agent.empty() ? job.source : local;
  const bool as_json = request.style == Request::Style::json;
  if (job.format() == "json") {
    job.write({contents_json(source, nullptr), {}}, request.output);
    return;
  }
  if (as_json && !job.writes()) {
    job.response.report = contents_json(source, nullptr);
    return;
  }
  Written written = request.agent.empty() ? export_source(source, job.format())
                                          : export_local_models(local.contents.models, job.format());
  if (as_json) {
    job.response.report = contents_json(source, request.output.empty() ? &written : nullptr);
  }
  if (!as_json || !request.output.empty()) {
    job.write(std::move(written), request.output);
  }
}

void run_supervise(const Job& job) {
  const Request& request = job.request;
  // Another format has its own lines, which the text would not know.
  if (const Model& model = only_model(job.source.contents); job.source.text.empty()) {
    require_one_course(model);
  }
  const Supervised result = supervise_text(task_text(job.source));
  const bool exists = !result.supervisor.obstacle;
  job.response.status = status_of(exists, false);
  const bool prints_task =
      exists && request.style == Request::Style::text && (request.output.empty() || request.output == "-");
  const auto text = [&] {
    std::string lines =
        capitalised(result.summary) + (exists && result.lines.empty() ? ", so the task needs no guards.\n" : ".\n");
    constexpr std::size_t most_shown = 40;
    constexpr std::size_t longest_shown = 400;
    for (const std::string& line : std::span(result.lines).first(std::min(result.lines.size(), most_shown))) {
      lines += "  " + shortened(line, longest_shown) + "\n";
    }
    return lines + (result.lines.size() > most_shown
                        ? "  and " + counted(result.lines.size() - most_shown, "more line") + "\n"
                        : "");
  };
  job.report(text, [&] { return supervised_json(result, request.output.empty()); });
  if (prints_task && job.caller.warn) {
    const Diagnostic note{{}, result.summary, {}, Code::note};
    job.caller.warn({&note, 1});
  }
  if (exists && (request.style != Request::Style::json || !request.output.empty())) {
    job.write(job.format() == "task" ? Written{result.text, {}}
                                     : export_models(read_file({{}, result.text}).contents.models, job.format()),
              request.output);
  }
}

void run_link(const Job& job) {
  std::string url = share_link(job.request.base, task_text(job.source));
  for (const std::string& parameter : job.request.parameters) {
    const std::string_view key = before(parameter, '=');
    url += "&" + percent_encoded(key) + "=" +
           percent_encoded(parameter.substr(std::min(parameter.size(), key.size() + 1)));
  }
  if (url.size() > longest_safe_link && job.caller.warn) {
    const Diagnostic warning{{},
                             "the link has " + std::to_string(url.size()) +
                                 " characters, which chat and mail programs may cut",
                             {},
                             Code::note};
    job.caller.warn({&warning, 1});
  }
  job.report([&] { return url + "\n"; }, [&] { return link_json(url); });
}

} // namespace laconic
