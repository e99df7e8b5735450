#include "fixtures.hpp"

#include "core/formats/text/text.hpp"

#include "tests/support/catch.hpp"
#include <fstream>

namespace laconic::testing {

std::string file_text(const std::filesystem::path& path) {
  std::ifstream stream(path, std::ios::binary);
  REQUIRE(stream);
  std::ostringstream text;
  text << stream.rdbuf();
  return text.str();
}

std::filesystem::path source_path(const std::string& relative) {
  return std::filesystem::path(LACONIC_SOURCE) / relative;
}

std::optional<std::filesystem::path> shared_folder(const std::string& relative) {
  std::filesystem::path folder = source_path("../shared/" + relative);
  if (std::filesystem::exists(folder)) {
    return folder;
  }
  WARN("SKIPPED: ../shared/" << relative << " is absent");
  return std::nullopt;
}

Task example(const std::string& name) { return read_task(file_text(source_path("examples/" + name + ".task"))); }

Model model_of(const std::string& bytes) { return only_model(read_file({{}, bytes}).contents); }

LinkSet links_named(const Task& task, const std::string& text) {
  LinkSet links;
  for (const std::string_view word : words_of(text)) {
    const Link link{task.events.find(split(word, ':')[0]), agent_named(task, split(word, ':')[1])};
    REQUIRE(link.event != no_event);
    links.insert(link);
  }
  return links;
}

std::string names_of(const Task& task, const Links& links) {
  std::string text;
  for (const Link link : sorted_by_name(task, links)) {
    text += (text.empty() ? "" : " ") + task.events.text(link.event) + ":" + task.team.agents.text(link.agent);
  }
  return text;
}

std::string names_of(const Task& task, const Trace& trace) {
  std::string text;
  for (const EventId event : trace) {
    text += task.events[event];
  }
  return text;
}

NameSet transitions_of(const Model& model) {
  NameSet all;
  for (const Transition& move : model.transitions) {
    all.insert(model.states.text(move.source) + " " +
               (model.traits[move.event].silent ? "(silent)" : model.events.text(move.event)) + " " +
               model.states.text(move.target));
  }
  return all;
}

NameSet marked_of(const Model& model) {
  NameSet marked;
  for (const StateId state : model.states.ids()) {
    if (model.marked[state]) {
      marked.insert(model.states.text(state));
    }
  }
  return marked;
}

std::string refusal_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    const Diagnostic& problem = error.diagnostic();
    return std::to_string(problem.place.line) + ":" + std::to_string(problem.place.column) + " " + problem.cause +
           "; " + problem.fix;
  }
  return {};
}

std::string random_task(unsigned seed, RandomShape most) {
  std::mt19937 random(seed);
  const auto below = [&random](unsigned count) { return static_cast<unsigned>(random() % count); };
  const unsigned states = 2 + below(most.states - 1);
  const unsigned events = 2 + below(most.events - 1);
  const unsigned agents = 2 + below(most.agents - 1);
  const unsigned talkativeness = 1 + below(8);
  std::ostringstream text;
  text << "initial q0\nstate q0\n";
  for (unsigned event = 0; event < events; ++event) {
    const unsigned owner = below(agents);
    for (unsigned agent = 0; agent < agents; ++agent) {
      text << "agent a" << agent << "\n";
      if (agent == owner || below(7) == 0) {
        text << "agent a" << agent << " owns e" << event << "\n";
        continue;
      }
      if (below(10) < talkativeness) {
        text << "agent a" << agent << " hears e" << event << "\n";
      }
      if (most.prices && below(5) == 0) {
        text << "forbid e" << event << " a" << agent << "\n";
      } else if (most.prices && below(2) == 0) {
        text << "cost e" << event << " a" << agent << " " << below(4) << (below(3) == 0 ? ".5\n" : "\n");
      }
    }
  }
  std::set<std::pair<unsigned, unsigned>> used;
  for (unsigned index = 1, count = states + below(states); index < count; ++index) {
    const unsigned source = below(std::min(index, states));
    const unsigned event = below(events);
    if (used.emplace(source, event).second) {
      text << "q" << source << " -e" << event << "-> q" << (index < states ? index : below(states)) << "\n";
    }
  }
  return text.str();
}

} // namespace laconic::testing
