#include "exact_search.hpp"

#include "../automata/sequences.hpp"

namespace laconic {

ExactSearch::ExactSearch(const LinkSpace& space, Learner& learner, Learner::Obeys obeys)
    : space_(space), learner_(learner), obeys_(obeys), encoding_(space, solver_), costs_(solver_),
      fixed_cost_(space.cost(space.fixed)), heard_(space.event_count()) {}

/// An event's links are priced together: it matters more how many agents hear it than which.
void ExactSearch::price_new_links() {
  for (; priced_ < encoding_.variables().size(); ++priced_) {
    const EventId event = encoding_.variables()[priced_].first.event;
    if (!heard_[event].empty()) {
      continue;
    }
    std::map<Cost, Clause> by_cost;
    for (const AgentId agent : AgentsIn(space_.open[event])) {
      by_cost[space_.price({event, agent})].push_back(encoding_.variable({event, agent}));
    }
    const std::uint32_t urgency =
        static_cast<std::uint32_t>(learner_.neighbours(event).size() * space_.event_count() + event);
    for (const auto& [cost, literals] : by_cost) {
      append(heard_[event], costs_.add_alike_penalties(event, literals, cost, urgency));
    }
  }
}

/// Adds two clauses that follow from the constraint, and that say only whether an event is heard, not by whom.
/// With them the solver sees that some link must be paid for without trying each agent in turn.
void ExactSearch::add_shortcuts(const Constraint& constraint) {
  if (constraint.kind != Constraint::Kind::refusal) {
    return;
  }
  const AgentSet informed = constraint.informed(space_.fixed);
  const AgentSet knowers = space_.fixed[constraint.event] & constraint.agents;
  if ((informed & knowers) != 0) {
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
  const std::span fresh = std::span(learner_.constraints()).subspan(encoded_);
  encoded_ += fresh.size();
  for (const Constraint& constraint : fresh) {
    if (Learner::binds(constraint, obeys_)) {
      encoding_.add(constraint);
    }
  }
  price_new_links();
  for (const Constraint& constraint : fresh) {
    if (Learner::binds(constraint, obeys_)) {
      add_shortcuts(constraint);
    }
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
  return learner_.objections(candidate_, obeys_).empty() ? Outcome::optimum : Outcome::refuted;
}

void ExactSearch::keep_to_optima() {
  for (const Link link : links_in(space_.open)) {
    encoding_.variable(link);
  }
  price_new_links();
  costs_.harden();
  preference_.emplace(solver_);
}

void ExactSearch::prefer_few_changes() {
  const auto weight_of_a_change = static_cast<Cost>(1 + links_in(space_.avoided).size());

  for (const auto& [link, literal] : encoding_.variables()) {
    // At equal prices every optimum has as many links, so only the dropped ones tell them apart.
    const bool given = has_agent(space_.given[link.event], link.agent);
    if (given || !space_.prices.empty()) {
      preference_->add_penalty(given ? -literal : literal, weight_of_a_change);
    }
    if (!given && has_agent(space_.avoided[link.event], link.agent)) {
      preference_->add_penalty(literal, 1);
    }
  }
}

void ExactSearch::exclude(const Knowledge& knows) {
  Clause differs;
  for (const auto& [link, literal] : encoding_.variables()) {
    differs.push_back(has_agent(knows[link.event], link.agent) ? -literal : literal);
  }
  solver_.add(differs);
  preference_.emplace(solver_);
}

} // namespace laconic
