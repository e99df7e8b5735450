#include "encoding.hpp"

#include "../automata/sequences.hpp"

namespace laconic {

Literal Encoding::variable(Link link) {
  Literal& literal = variables_[link];
  if (literal == 0) {
    literal = solver_.new_variable();
    ordered_.emplace_back(link, literal);
  }
  return literal;
}

Literal Encoding::knows(EventId event, AgentId agent) {
  if (has_agent(space_.open[event], agent)) {
    return variable({event, agent});
  }
  return has_agent(space_.fixed[event], agent) ? always : never;
}

void Encoding::emit(Clause clause) {
  if (!contains(clause, always)) {
    std::erase(clause, never);
    solver_.add(clause);
    clauses_.push_back(std::move(clause));
  }
}

/// A literal for "knows the event and a clue". Where the event is a given, the clues go straight into `options`.
Literal Encoding::knows_with_clue(const Constraint& constraint, AgentId agent, Clause& options) {
  const Literal gate = knows(constraint.event, agent);
  if (gate == never || has_agent(constraint.informed(space_.fixed), agent)) {
    return gate;
  }
  Clause clues;
  for (const Clue clue : constraint.clues) {
    if (has_agent(clue.agents & space_.open[clue.event], agent)) {
      clues.push_back(variable({clue.event, agent}));
    }
  }
  if (gate == always || clues.empty()) {
    append(options, clues);
    return never;
  }
  Clause key = clues;
  key.push_back(gate);
  Literal& both = conjunctions_[key];
  if (both == 0) {
    both = solver_.new_variable();
    emit({-both, gate});
    clues.push_back(-both);
    emit(clues);
  }
  return both;
}

void Encoding::add(const Constraint& constraint) {
  Clause options;
  if (constraint.kind == Witness::Kind::extra) {
    for (const AgentId agent : AgentsIn(constraint.agents)) {
      const Literal option = knows_with_clue(constraint, agent, options);
      options.push_back(option);
    }
  } else {
    const AgentId agent = first_agent(constraint.agents);
    options.push_back(-knows(constraint.event, agent));
    for (const EventId event : constraint.border) {
      options.push_back(-knows(event, agent));
    }
    for (const Clue clue : constraint.clues) {
      options.push_back(knows(clue.event, agent));
    }
  }
  emit(std::move(options));
}

Knowledge Encoding::model() const {
  Knowledge knows = space_.fixed;
  for (const auto& [link, literal] : ordered_) {
    knows[link.event] |= solver_.value(literal) ? only(link.agent) : 0;
  }
  return knows;
}

} // namespace laconic
