#include "lookup.hpp"

namespace laconic {
namespace {

template <class Id> Id named(const Names<Id>& names, std::string_view name, const std::string& noun) {
  if (!names.has(name)) {
    const std::string nearest = nearest_name(name, names.all());
    refuse(Code::unknown_name, {}, "unknown " + noun + " " + cited(name),
           nearest.empty() ? "" : "did you mean " + cited(nearest) + "?");
  }
  return names.find(name);
}

} // namespace

AgentId agent_named(const Task& task, std::string_view name) { return named(task.team.agents, name, "agent"); }

Link known_link(const Task& task, std::string_view event, std::string_view agent) {
  const Link link{named(task.events, event, "event"), agent_named(task, agent)};
  if (!has_agent(task.knowers(link.event, task.team.links), link.agent)) {
    refuse({}, "agent " + cited(agent) + " does not hear " + cited(event) + ", so there is no such link");
  }
  return task.team.links.contains(link.approved()) ? link.approved() : link;
}

Link known_link_named(const Task& task, std::string_view text) {
  std::size_t colon = text.rfind(':');
  if (colon == std::string_view::npos) {
    refuse({}, "a link is written EVENT:AGENT, not " + cited(text));
  }
  for (std::size_t at = text.find(':'); at != std::string_view::npos; at = text.find(':', at + 1)) {
    colon = task.events.has(text.substr(0, at)) && task.team.agents.has(text.substr(at + 1)) ? at : colon;
  }
  return known_link(task, text.substr(0, colon), text.substr(colon + 1));
}

} // namespace laconic
