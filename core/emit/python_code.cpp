#include "languages.hpp"
#include "source_text.hpp"

namespace laconic::emitting {
namespace {

constexpr std::size_t python_width = 79;

using Words = std::vector<std::string>;

void add_literal(Words& words, std::string_view name, std::string_view after) {
  const Words pieces = python_literals(name);
  words.insert(words.end(), pieces.begin(), pieces.end());
  words.back() += after;
}

/// `head`, which ends in a bracket, then the items and `tail`: on one line if that fits, or else with the items below.
std::string bracketed(std::size_t indent, const Words& head, const Words& items, const std::string& tail) {
  const std::string start = wrapped(head, {.indent = indent, .width = python_width});
  std::string line = wrapped(items, {.indent = 0, .width = SIZE_MAX});
  const auto commas = std::count_if(items.begin(), items.end(), [](const auto& item) { return item.ends_with(','); });
  // The last comma goes, but a tuple of one needs it.
  if (commas > (start.ends_with('(') ? 1 : 0)) {
    line.pop_back();
  }
  if (items.empty() || start.size() + line.size() + tail.size() <= python_width) {
    return start + line + tail + "\n";
  }
  return start + "\n" + wrapped(items, {.indent = indent + 4, .width = python_width}) + "\n" +
         std::string(indent, ' ') + tail + "\n";
}

Words key_words(std::string_view name, std::string_view opening) {
  Words words;
  add_literal(words, name, ": " + std::string(opening));
  return words;
}

std::string python_view(const Task& task, const View& view) {
  std::string text = "    {\n";
  for (const EventId event : view.events) {
    Words moves;
    for (const StateId state : view.automaton.states()) {
      if (const StateId target = view.automaton.next(state, event); target != no_state) {
        moves.push_back(std::to_string(state) + ": " + std::to_string(target) + ",");
      }
    }
    text += bracketed(8, key_words(task.events[event], "{"), moves, "},");
  }
  return text + "    },\n";
}

std::string python_agent(const Blueprint& team, AgentId agent) {
  const Words name = python_literals(team.task.team.agents[agent]);
  std::string text = name.size() == 1 ? "NAME = " + name[0] + "\n" : bracketed(0, {"NAME = ("}, name, ")");
  for (const auto& [label, role] :
       {std::pair{"OWNS", &Route::owners}, {"APPROVES", &Route::approvers}, {"HEARS", &Route::listeners}}) {
    Words events;
    for (const EventId event : team.task.events.ids()) {
      if (has_agent(team.routes[event].*role, agent)) {
        add_literal(events, team.task.events[event], ",");
      }
    }
    text += bracketed(0, {std::string(label) + ": tuple[str, ...] = ("}, events, ")");
  }
  text += "\n# For each event that a view takes part in: {state: next state}.\n"
          "VIEWS: list[dict[str, dict[int, int]]] = [\n";
  const Machine& machine = team.machines[agent];
  for (const View& view : machine.views) {
    text += python_view(team.task, view);
  }
  Words starts;
  for (const View& view : machine.views) {
    starts.push_back(std::to_string(view.initial) + ",");
  }
  text += "]\n" + bracketed(0, {"STARTS: list[int] = ["}, starts, "]") + "STEPS: dict[str, list[tuple[int, int]]] = {" +
          (machine.extras.empty() ? "" : "\n");
  for (const auto& [event, extra] : machine.extras) {
    Words steps;
    for (const auto [kind, number] : extra.steps) {
      steps.push_back("(" + std::to_string(static_cast<int>(kind)) + ", " + std::to_string(number) + "),");
    }
    text += bracketed(4, key_words(team.task.events[event], "["), steps, "],");
  }
  return text + "}\n";
}

std::string python_team(const Blueprint& team) {
  const Task& task = team.task;
  std::string text = "# It changes with any name, link or move of the team.\nFINGERPRINT = \"" + team.fingerprint +
                     "\"\n\n# The word for each agent in its file name and its topics.\nAGENTS: dict[str, str] = {\n";
  for (const AgentId agent : task.agents()) {
    Words entry;
    add_literal(entry, task.team.agents[agent], ":");
    add_literal(entry, team.identifiers.files[agent], ",");
    text += wrapped(entry, {.width = python_width}) + "\n";
  }
  text += "}\n\nROUTES: dict[str, Route] = {\n";
  for (const EventId event : task.events.ids()) {
    text += wrapped(key_words(task.events[event], "Route("), {.width = python_width}) + "\n";
    const Route& route = team.routes[event];
    for (const auto& [label, agents] :
         {std::pair{"owners=(", route.owners}, {"approvers=(", route.approvers}, {"listeners=(", route.listeners}}) {
      Words names;
      for (const AgentId agent : AgentsIn(agents)) {
        add_literal(names, task.team.agents[agent], ",");
      }
      text += agents == 0 ? "" : bracketed(8, {label}, names, "),");
    }
    text += task.traits[event].uncontrollable ? "        uncontrollable=True,\n    ),\n" : "    ),\n";
  }
  return text + "}\n";
}

} // namespace

std::vector<EmittedFile> python_files(const Blueprint& team) {
  constexpr std::string_view folder = "python/";
  std::vector<EmittedFile> files;
  for (const auto& [path, text] : templates()) {
    if (path == "python/agent.py") {
      for (const AgentId agent : team.task.agents()) {
        files.push_back({team.identifiers.files[agent] + ".py", filled(text, {{"tables", python_agent(team, agent)}})});
      }
    } else if (path.starts_with(folder)) {
      files.push_back({std::string(path.substr(folder.size())),
                       path.ends_with("/team.py") ? filled(text, {{"tables", python_team(team)}}) : std::string(text)});
    }
  }
  return files;
}

} // namespace laconic::emitting
