#include "words.hpp"

#include "../formats/text/text.hpp"

namespace laconic {

std::string plain(std::string sentence) {
  std::erase_if(sentence, [](char byte) { return byte >= markup::event && byte <= markup::end; });
  return sentence;
}

std::string marked_up(char kind, std::string_view name) { return kind + std::string(name) + markup::end; }

std::string capitalised(std::string sentence) {
  if (!sentence.empty() && sentence[0] >= 'a' && sentence[0] <= 'z') {
    sentence[0] = static_cast<char>(sentence[0] - 'a' + 'A');
  }
  return sentence;
}

std::string condition_names(Conditions conditions, std::string_view prefix) {
  std::vector<std::string> names;
  for (unsigned number = 1; number <= 4; ++number) {
    if (conditions.has(number)) {
      names.push_back(std::string(prefix) + std::to_string(number));
    }
  }
  return listed(names);
}

std::string condition_meaning(unsigned number) {
  return std::array{"each choice needs an agent that can make it", "each order needs an agent that can keep it",
                    "branches must not get mixed up", "each agent must know where it is"}
      .at(number - 1);
}

std::string diagnostic_text(const Diagnostic& diagnostic, std::string_view file, std::string_view kind) {
  std::string text(file);
  const Place place = diagnostic.place;
  if (place.line > 0) {
    text += file.empty() ? "line " + std::to_string(place.line) + ", column " : ":" + std::to_string(place.line) + ":";
    text += std::to_string(place.column);
  }
  text += text.empty() ? "" : ": ";
  text += kind.empty() ? "" : std::string(kind) + ": ";
  return text + diagnostic.cause + (diagnostic.fix.empty() ? "" : "; " + diagnostic.fix);
}

std::string state_name(const Task& task, StateId state) {
  return state < task.states.size() ? task.states.text(state) : "q" + std::to_string(state);
}

std::string Words::agent(AgentId agent) const {
  const std::string_view name = task_.team.agents[agent];
  return (name.size() <= 2 || parse_count(name) ? "agent " : "") + agent_name(agent);
}

std::string Words::agents(AgentSet agents) const {
  std::vector<std::string> names;
  for (const AgentId member : AgentsIn(agents)) {
    names.push_back(agent(member));
  }
  return listed(names, "and", 4);
}

std::string Words::trace(const Trace& trace) const {
  constexpr std::size_t shown_at_each_end = 10;
  std::string text = trace.empty() ? "ε" : "";
  for (std::size_t index = 0; index < trace.size(); ++index) {
    if (index == shown_at_each_end && trace.size() > 2 * shown_at_each_end + 1) {
      index = trace.size() - shown_at_each_end;
      text += " (" + std::to_string(index - shown_at_each_end) + " more)";
    }
    text += (index == 0 ? "" : " ") + event(trace[index]);
  }
  return text;
}

std::string Words::links(const Links& links) const {
  std::string text;
  for (const AgentId listener : task_.agents()) {
    std::vector<std::string> heard;
    std::vector<std::string> approved;
    for (const Link link : links) {
      if (link.agent == listener) {
        (link.is_approval() ? approved : heard).push_back(event(link.event));
      }
    }
    if (!heard.empty() || !approved.empty()) {
      text += (text.empty() ? "" : "; ") + agent(listener) + (heard.empty() ? "" : " hears " + listed(heard));
      text += approved.empty() ? "" : (heard.empty() ? " approves " : ", and approves ") + listed(approved);
    }
  }
  return text.empty() ? "nobody hears anything" : text;
}

std::string Words::price(Cost cost) const {
  return task_.team.costs.empty() ? counted(static_cast<std::size_t>(cost / unit_cost), "link")
                                  : "a cost of " + cost_text(cost);
}

std::string Words::amount(std::size_t link_count, Cost cost) const {
  return counted(link_count, "link") + (task_.team.costs.empty() ? "" : " at " + price(cost));
}

std::string Words::price(const Solution& solution, Cost cost) const {
  return solution.under_delay ? "a cost of " + cost_text(cost) : price(cost);
}

std::string Words::amount(const Solution& solution) const {
  const auto approvals = static_cast<std::size_t>(
      std::count_if(solution.links.begin(), solution.links.end(), [](Link link) { return link.is_approval(); }));
  const std::size_t messages = solution.links.size() - approvals;
  if (approvals == 0) {
    return solution.under_delay && task_.team.costs.empty() ? counted(messages, "message")
                                                            : amount(messages, solution.cost);
  }
  return (messages == 0 ? "" : counted(messages, "message") + " and ") + counted(approvals, "approval") +
         " at a cost of " + cost_text(solution.cost);
}

std::string Words::when(const Trace& run) const { return run.empty() ? "at the start" : "after " + trace(run); }

std::string Words::at(StateId where) const {
  return where == Automaton::initial ? "at the start" : "at " + state(where);
}

} // namespace laconic
