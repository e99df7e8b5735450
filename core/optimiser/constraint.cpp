#include "constraint.hpp"

#include "../automata/budget.hpp"

namespace laconic {

bool Constraint::holds(const Knowledge& knows) const {
  switch (kind) {
  case Kind::refusal:
    return (informed(knows) & knows[event]) != 0;
  case Kind::change:
    break;
  }
  return std::any_of(clues.begin(), clues.end(), [&](Clue clue) { return (clue.agents & knows[clue.event]) != 0; }) ||
         std::any_of(culprits.begin(), culprits.end(),
                     [&](Clue culprit) { return (culprit.agents & ~knows[culprit.event]) != 0; });
}

Constraint someone_knows_both(EventId first, EventId second, AgentSet agents) {
  return {.event = first, .agents = agents, .clues = {{second, agents}}};
}

Constraint anything_but(const Knowledge& knows, const LinkSpace& space, Constraint::Basis basis) {
  Constraint constraint{.kind = Constraint::Kind::change, .basis = basis};
  for (const EventId event : space.events()) {
    const AgentSet choices = space.open[event] | space.banned[event];
    if ((choices & ~knows[event]) != 0) {
      constraint.clues.push_back({event, choices & ~knows[event]});
    }
    if ((choices & knows[event]) != 0) {
      constraint.culprits.push_back({event, choices & knows[event]});
    }
  }
  return constraint;
}

Constraint renumbered(Constraint constraint, const std::function<EventId(EventId)>& row_of) {
  constraint.event = constraint.event == no_event ? no_event : row_of(constraint.event);
  for (std::vector<Clue>* clues : {&constraint.clues, &constraint.culprits}) {
    for (Clue& clue : *clues) {
      clue.event = row_of(clue.event);
    }
  }
  return constraint;
}

void ConstraintPool::add(Constraint constraint) {
  spend(10 + constraint.clues.size());
  std::vector<std::uint32_t> key{
      static_cast<std::uint32_t>(constraint.kind) * 4 + static_cast<std::uint32_t>(constraint.basis), constraint.event};
  const auto add_agents = [&key](AgentSet agents) {
    key.push_back(static_cast<std::uint32_t>(agents));
    key.push_back(static_cast<std::uint32_t>(agents >> 32U));
  };
  add_agents(constraint.agents);
  add_agents(constraint.unconfused);
  for (const std::vector<Clue>* list : {&constraint.clues, &constraint.culprits}) {
    for (const Clue clue : *list) {
      key.push_back(clue.event);
      add_agents(clue.agents);
    }
    key.push_back(no_index);
  }
  if (keys_.intern(key).is_new) {
    constraints_.push_back(std::move(constraint));
  }
}

} // namespace laconic
