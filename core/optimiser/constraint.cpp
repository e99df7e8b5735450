#include "constraint.hpp"

namespace laconic {

bool Constraint::holds(const Knowledge& knows) const {
  if (kind == Witness::Kind::extra) {
    return (informed(knows) & knows[event]) != 0;
  }
  AgentSet exposed = agents & knows[event];
  for (const EventId edge : border) {
    exposed &= knows[edge];
  }
  return exposed == 0 || informed(knows) != 0;
}

Constraint constraint_of(const Task& task, const Clash& clash) {
  const AgentSet everyone = task.team.everyone();
  return {Witness::Kind::extra, clash.first, everyone, 0, {{clash.second, everyone}}, {}};
}

void ConstraintPool::add(Constraint constraint) {
  std::vector<std::uint32_t> key{static_cast<std::uint32_t>(constraint.kind), constraint.event};
  const auto add_agents = [&key](AgentSet agents) {
    key.push_back(static_cast<std::uint32_t>(agents));
    key.push_back(static_cast<std::uint32_t>(agents >> 32U));
  };
  add_agents(constraint.agents);
  add_agents(constraint.unconfused);
  for (const Clue clue : constraint.clues) {
    key.push_back(clue.event);
    add_agents(clue.agents);
  }
  key.push_back(no_index);
  key.insert(key.end(), constraint.border.begin(), constraint.border.end());
  if (keys_.intern(key).is_new) {
    constraints_.push_back(std::move(constraint));
  }
}

LinkSpace::LinkSpace(const Task& task, bool keep_links, const LinkSet& forbidden)
    : fixed(knowledge_of(task, keep_links ? task.team.links : LinkSet())), open(task.events.size()) {
  for (const EventId event : task.events.ids()) {
    open[event] = task.team.everyone() & ~fixed[event] & ~forbidden[event];
  }
}

Links LinkSpace::open_links() const {
  Links links;
  for (const EventId event : IdRange<EventId>(open.size())) {
    for (const AgentId agent : AgentsIn(open[event])) {
      links.push_back({event, agent});
    }
  }
  return links;
}

Knowledge knowledge_of(const Task& task, const LinkSet& links) {
  Knowledge knows;
  for (const EventId event : task.events.ids()) {
    knows.push_back(task.knowers(event, links));
  }
  return knows;
}

LinkSet links_of(const Task& task, const Knowledge& knows) {
  LinkSet links;
  for (const EventId event : task.events.ids()) {
    for (const AgentId agent : AgentsIn(knows[event] & ~task.owners(event))) {
      links.insert({event, agent});
    }
  }
  return links;
}

} // namespace laconic
