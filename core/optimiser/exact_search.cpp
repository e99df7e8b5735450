#include "exact_search.hpp"

#include "../automata/sequences.hpp"

namespace laconic {

ExactSearch::ExactSearch(const Task& task, const LinkSpace& space, Refuter& refuter)
    : task_(task), space_(space), refuter_(refuter), encoding_(space, solver_), costs_(solver_),
      fixed_cost_(task.team.cost(links_of(task, space.fixed))), heard_(task.events.size()) {}

/// An event's links are priced together: it matters more how many agents hear it than which.
void ExactSearch::price_new_links() {
  for (; priced_ < encoding_.variables().size(); ++priced_) {
    const EventId event = encoding_.variables()[priced_].first.event;
    if (!heard_[event].empty()) {
      continue;
    }
    std::map<Cost, Clause> by_cost;
    for (const AgentId agent : AgentsIn(space_.open[event])) {
      by_cost[task_.team.cost(Link{event, agent})].push_back(encoding_.variable({event, agent}));
    }
    const std::uint32_t urgency = refuter_.clash_count(event) * static_cast<std::uint32_t>(task_.events.size()) + event;
    for (const auto& [cost, literals] : by_cost) {
      append(heard_[event], costs_.add_alike_penalties(event, literals, cost, urgency));
    }
  }
}

/// Two clauses that the constraint implies. They show that a link must be paid for before it is settled whose it is.
void ExactSearch::add_shortcuts(const Constraint& constraint) {
  const AgentSet informed = constraint.informed(space_.fixed);
  const AgentSet knowers = space_.fixed[constraint.event] & constraint.agents;
  if (constraint.kind != Witness::Kind::extra || (informed & knowers) != 0) {
    return;
  }
  Clause event_is_heard = heard_[constraint.event];
  Clause a_clue_is_heard;
  for (const Clue clue : constraint.clues) {
    for (const AgentId agent : AgentsIn(clue.agents & knowers & space_.open[clue.event])) {
      event_is_heard.push_back(encoding_.variable({clue.event, agent}));
    }
    append(a_clue_is_heard, heard_[clue.event]);
  }
  for (const AgentId agent : AgentsIn(informed & space_.open[constraint.event])) {
    a_clue_is_heard.push_back(encoding_.variable({constraint.event, agent}));
  }
  solver_.add(event_is_heard);
  solver_.add(a_clue_is_heard);
}

ExactSearch::Outcome ExactSearch::step(CoreGuided& goal) {
  const std::span fresh = std::span(refuter_.constraints()).subspan(encoded_);
  encoded_ += fresh.size();
  for (const Constraint& constraint : fresh) {
    encoding_.add(constraint);
  }
  price_new_links();
  for (const Constraint& constraint : fresh) {
    add_shortcuts(constraint);
  }
  const CoreGuided::Outcome outcome = goal.step();
  if (outcome != CoreGuided::Outcome::model) {
    return outcome == CoreGuided::Outcome::impossible
               ? Outcome::impossible
               : (outcome == CoreGuided::Outcome::core ? Outcome::bound_rose : Outcome::busy);
  }
  if (!goal.is_tight()) {
    goal.tighten();
    return Outcome::busy;
  }
  candidate_ = encoding_.model();
  return refuter_.objections(candidate_).empty() ? Outcome::optimum : Outcome::refuted;
}

void ExactSearch::keep_to_optima() {
  for (const Link link : space_.open_links()) {
    encoding_.variable(link);
  }
  price_new_links();
  costs_.harden();
  preference_.emplace(solver_);
}

void ExactSearch::prefer_few_changes() {
  const Team& team = task_.team;
  for (const auto& [link, literal] : encoding_.variables()) {
    // At equal prices every optimum has as many links, so only the dropped ones tell them apart.
    if (team.links.contains(link) || !team.costs.empty()) {
      preference_->add_penalty(team.links.contains(link) ? -literal : literal, 1);
    }
  }
}

void ExactSearch::exclude(const LinkSet& links) {
  Clause differs;
  for (const auto& [link, literal] : encoding_.variables()) {
    differs.push_back(links.contains(link) ? -literal : literal);
  }
  solver_.add(differs);
  preference_.emplace(solver_);
}

} // namespace laconic
