#include "emit.hpp"

#include "../automata/budget.hpp"
#include "../formats/text/text.hpp"
#include "../report/team_json.hpp"
#include "languages.hpp"
#include "source_text.hpp"

namespace laconic {
namespace emitting {
namespace {

// A file's checksum is the digest of the file with zeros in the checksum's place.
constexpr std::string_view checksum_label = "checksum\": \"";
constexpr std::string_view comment_label = "Checksum ";
constexpr std::string_view blank_checksum = "0000000000000000";

std::size_t checksum_position(std::string_view text) {
  const std::string_view label = text.starts_with('{') ? checksum_label : comment_label;
  const std::size_t at = text.substr(0, 200).find(label);
  return at == std::string_view::npos ? at : at + label.size();
}

void seal(std::string& text) { text.replace(checksum_position(text), blank_checksum.size(), digest_of(text)); }

std::string heading(const EmitOptions& options, std::string_view path) {
  const auto comment = [&](const std::string& line) {
    const LanguageRow& language = row_of(options.language);
    return (path.ends_with(".sh") ? "# " + line
                                  : std::string(language.comment_start).append(line).append(language.comment_end)) +
           "\n";
  };
  return comment("Written by laconic emit. " + std::string(comment_label) + std::string(blank_checksum)) +
         (options.shown_safe ? "" : comment("WARNING: this team was not shown to be safe under delay."));
}

std::string fingerprint_of(const Blueprint& team) {
  std::string facts;
  const auto add = [&facts](std::initializer_list<std::uint64_t> numbers) {
    spend();
    for (const std::uint64_t number : numbers) {
      facts += std::to_string(number) + " ";
    }
  };
  for (const EventId event : team.task.events.ids()) {
    facts += c_literal(team.task.events[event]);
    add({team.routes[event].owners, team.routes[event].approvers, team.routes[event].listeners});
  }
  for (const AgentId agent : team.task.agents()) {
    facts += c_literal(team.task.team.agents[agent]);
    for (const auto& [event, extra] : team.machines[agent].extras) {
      for (const auto [kind, number] : extra.steps) {
        add({event, static_cast<std::uint64_t>(kind), static_cast<std::uint32_t>(number)});
      }
    }
    for (const View& view : team.machines[agent].views) {
      for (const EventId event : view.events) {
        add({event});
      }
      facts += view.initial == Automaton::initial ? ":" : "from " + std::to_string(view.initial) + ":";
      for (const Transition move : view.automaton.transitions()) {
        add({move.source, move.event, move.target});
      }
      facts += ";";
    }
  }
  return digest_of(facts);
}

std::string manifest_of(const Blueprint& team) {
  const LanguageRow& language = row_of(team.options.language);
  Manifest manifest{std::string(blank_checksum), std::string(language.name), team.fingerprint, team.options.shown_safe};
  for (const AgentId agent : team.task.agents()) {
    manifest.agents.push_back(
        {team.task.team.agents.text(agent), (team.identifiers.*language.agent_identifiers)[agent]});
    for (const std::string_view file : language.agent_files) {
      manifest.agents.back().files.push_back(replaced(file, "*", team.identifiers.files[agent]));
    }
  }
  for (const EventId event : team.task.events.ids()) {
    manifest.events.push_back({team.task.events.text(event), team.identifiers.events[event]});
  }
  return manifest_json(manifest);
}

} // namespace
} // namespace emitting

std::vector<EmittedFile> emit_team(const Task& task, const EmitOptions& options) {
  using namespace emitting;
  if (task.team.agents.size() == 0 || task.events.size() == 0) {
    refuse({}, "the task has no events, so there is no team to run");
  }
  require_one_start(task);
  Blueprint team{task, options, Identifiers(task), machines_of(task), {}, {}};
  for (const EventId event : task.events.ids()) {
    team.routes.push_back(route_of(task, event));
  }
  team.fingerprint = fingerprint_of(team);

  std::vector<EmittedFile> files = row_of(options.language).files(team);
  for (EmittedFile& file : files) {
    file.text.insert(0, heading(options, file.path));
  }
  files.push_back({"manifest.json", manifest_of(team)});
  for (EmittedFile& file : files) {
    seal(file.text);
  }
  return files;
}

bool is_unedited(std::string_view text) {
  using namespace emitting;
  if (checksum_position(text) == std::string_view::npos) {
    return false;
  }
  std::string sealed_again(text);
  sealed_again.replace(checksum_position(text), blank_checksum.size(), blank_checksum);
  seal(sealed_again);
  return sealed_again == text;
}

} // namespace laconic
