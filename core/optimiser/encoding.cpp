#include "encoding.hpp"

#include "../automata/budget.hpp"
#include "../automata/sequences.hpp"

#include <cassert>

namespace laconic {

Literal Encoding::variable(Link link) {
  assert(has_agent(space_.open[link.event], link.agent));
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
    ++clause_count_;
    if (record_ != nullptr) {
      record_->push_back(std::move(clause));
    }
  }
}

/// A literal for "knows the event and a clue". If the agent knows the event anyway, its clues go into `options`
/// instead.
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
  spend(4 + static_cast<std::size_t>(std::popcount(constraint.agents)) * (1 + constraint.clues.size()));
  Clause options;
  switch (constraint.kind) {
  case Constraint::Kind::refusal:
    for (const AgentId agent : AgentsIn(constraint.agents)) {
      const Literal option = knows_with_clue(constraint, agent, options);
      options.push_back(option);
    }
    break;
  case Constraint::Kind::change:
    for (const auto& [list, sign] : {std::pair(&constraint.culprits, -1), std::pair(&constraint.clues, 1)}) {
      for (const Clue clue : *list) {
        for (const AgentId agent : AgentsIn(clue.agents)) {
          options.push_back(sign * knows(clue.event, agent));
        }
      }
    }
    break;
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
