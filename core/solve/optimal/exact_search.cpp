#include "exact_search.hpp"

namespace laconic {

ExactSearch::ExactSearch(const Task& task, const LinkSpace& space, Refuter& refuter)
    : task_(task), space_(space), refuter_(refuter), encoding_(space, solver_), costs_(solver_),
      fixed_cost_(task.team.cost(links_of(task, space.fixed))), priced_events_(task.events.size()) {}

/// An event's links are priced together: it matters more how many agents hear it than which.
void ExactSearch::price_new_links() {
  for (; priced_ < encoding_.variables().size(); ++priced_) {
    const EventId event = encoding_.variables()[priced_].first.event;
    if (priced_events_.contains(event)) {
      continue;
    }
    priced_events_.insert(event);
    std::map<Cost, Clause> by_cost;
    for (const AgentId agent : AgentsIn(space_.open[event])) {
      by_cost[task_.team.cost(Link{event, agent})].push_back(encoding_.variable({event, agent}));
    }
    for (const auto& [cost, literals] : by_cost) {
      costs_.add_alike_penalties(literals, cost,
                                 refuter_.clash_count(event) * static_cast<std::uint32_t>(task_.events.size()) + event);
    }
  }
}

ExactSearch::Outcome ExactSearch::step(CoreGuided& goal) {
  for (; encoded_ < refuter_.constraints().size(); ++encoded_) {
    encoding_.add(refuter_.constraints()[encoded_]);
  }
  price_new_links();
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
