#include "emit.hpp"

#include "../automata/budget.hpp"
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

std::string heading(const EmitOptions& options) {
  const auto comment = [&options](const std::string& line) {
    return options.language == Language::python ? "# " + line + "\n" : "/* " + line + " */\n";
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
    for (const View& view : team.machines[agent]) {
      for (const EventId event : view.events) {
        add({event});
      }
      facts += ":";
      for (const Transition move : view.automaton.transitions()) {
        add({move.source, move.event, move.target});
      }
      facts += ";";
    }
  }
  return digest_of(facts);
}

std::string manifest_of(const Blueprint& team, const EmitOptions& options) {
  const Language language = options.language;
  const auto entry = [](std::size_t number, std::string_view name, const std::string& rest) {
    return (number == 0 ? "\n    " : ",\n    ") + json_literal(name) + R"(: {"number": )" + std::to_string(number) +
           R"(, "identifier": ")" + rest + "}";
  };
  std::string text = "{\n  \"" + std::string(checksum_label) + std::string(blank_checksum) + "\",\n  \"language\": \"";
  text += language == Language::c ? "c" : language == Language::python ? "python" : "promela";
  text += "\",\n  \"fingerprint\": \"" + team.fingerprint + "\",\n  \"shown_safe\": ";
  text += options.shown_safe ? "true" : "false";
  text += ",\n  \"agents\": {";
  for (const AgentId agent : team.task.agents()) {
    const std::string& file = team.identifiers.files[agent];
    const std::string files = language == Language::c        ? file + ".h\", \"" + file + ".c"
                              : language == Language::python ? file + ".py"
                                                             : "team.pml";
    text += entry(agent, team.task.team.agents[agent],
                  (language == Language::c ? team.identifiers.prefixes[agent] : file) + R"(", "files": [")" + files +
                      "\"]");
  }
  text += "\n  },\n  \"events\": {";
  for (const EventId event : team.task.events.ids()) {
    text += entry(event, team.task.events[event], team.identifiers.events[event] + "\"");
  }
  return text + "\n  }\n}\n";
}

std::vector<EmittedFile> code_of(const Blueprint& team, const EmitOptions& options) {
  switch (options.language) {
  case Language::c:
    return c_files(team);
  case Language::python:
    return python_files(team);
  case Language::promela:
    break;
  }
  return promela_files(team, options.bound);
}

} // namespace
} // namespace emitting

std::vector<EmittedFile> emit_team(const Task& task, const EmitOptions& options) {
  using namespace emitting;
  if (task.team.agents.size() == 0 || task.events.size() == 0) {
    refuse({}, "the task has no events, so there is no team to run");
  }
  Blueprint team{task, Identifiers(task), machines_of(task), {}, {}};
  for (const EventId event : task.events.ids()) {
    team.routes.push_back(route_of(task, event));
  }
  team.fingerprint = fingerprint_of(team);

  std::vector<EmittedFile> files = code_of(team, options);
  for (EmittedFile& file : files) {
    file.text.insert(0, heading(options));
  }
  files.push_back({"manifest.json", manifest_of(team, options)});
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
