#include "local_search.hpp"

#include "../automata/budget.hpp"

#include <cassert>

namespace laconic {

LocalSearch::LocalSearch(LinkSpace space, const std::vector<Constraint>& constraints)
    : space_(std::move(space)), constraints_(constraints), agent_count_(space_.agent_count), knows_(space_.fixed),
      best_(knows_), cost_(space_.cost(knows_)), variables_(knows_.size() * agent_count_) {
  for (const Link link : links_in(space_.open)) {
    at(link).cost = space_.price(link);
  }
}

void LocalSearch::adopt_new_constraints() {
  while (status_.size() < constraints_.size()) {
    const auto index = static_cast<std::uint32_t>(status_.size());
    const Constraint& constraint = constraints_[index];
    const auto watch = [&](EventId event, AgentSet agents) {
      for (const AgentId agent : AgentsIn(agents & space_.open[event])) {
        std::vector<std::uint32_t>& watched = at({event, agent}).constraints;
        if (watched.empty() || watched.back() != index) {
          watched.push_back(index);
        }
      }
    };
    spend(4 + static_cast<std::size_t>(std::popcount(constraint.agents)));
    if (constraint.kind == Constraint::Kind::refusal) {
      watch(constraint.event, constraint.agents);
    }
    for (const Clue clue : constraint.clues) {
      watch(clue.event, clue.agents);
    }
    for (const Clue culprit : constraint.culprits) {
      watch(culprit.event, culprit.agents);
    }
    status_.emplace_back();
    set_broken(index, !credit(index, 1));
  }
}

/// `each_decisive_link` for a constraint of the kind `change`. It is a plain clause, so only the number of ways in
/// which it holds matters.
template <class Visit> bool LocalSearch::each_decisive_change(const Constraint& constraint, Visit visit) const {
  int ways = 0;
  Clue way{no_event, 0};
  const auto count = [&](EventId event, AgentSet agents) {
    if (agents != 0) {
      ways += (agents & (agents - 1)) == 0 ? 1 : 2;
      way = {event, agents};
    }
  };
  for (const Clue culprit : constraint.culprits) {
    count(culprit.event, culprit.agents & ~knows_[culprit.event]);
  }
  for (const Clue clue : constraint.clues) {
    count(clue.event, clue.agents & knows_[clue.event]);
  }
  if (ways == 1) {
    visit(way.event, way.agents, true);
  } else if (ways == 0) {
    for (const std::vector<Clue>* list : {&constraint.culprits, &constraint.clues}) {
      for (const Clue clue : *list) {
        visit(clue.event, clue.agents, false);
      }
    }
  }
  return ways > 0;
}

/// Calls `visit(event, agents, holds)` for the links whose flip alone changes whether the constraint holds.
/// Returns whether it holds.
template <class Visit> bool LocalSearch::each_decisive_link(const Constraint& constraint, Visit visit) const {
  if (constraint.kind == Constraint::Kind::change) {
    return each_decisive_change(constraint, visit);
  }
  AgentSet informed = constraint.unconfused;
  AgentSet twice = constraint.unconfused;
  for (const Clue clue : constraint.clues) {
    twice |= informed & knows_[clue.event] & clue.agents;
    informed |= knows_[clue.event] & clue.agents;
  }
  const auto visit_clues = [&](AgentSet agents, bool holds) {
    for (const Clue clue : constraint.clues) {
      visit(clue.event, agents & clue.agents & (holds ? knows_[clue.event] : agents), holds);
    }
  };
  const AgentSet gates = knows_[constraint.event] & constraint.agents;
  const AgentSet deciding = gates & informed;
  if (deciding == 0) {
    visit(constraint.event, informed & constraint.agents, false);
    visit_clues(gates, false);
  } else if ((deciding & (deciding - 1)) == 0) {
    visit(constraint.event, deciding, true);
    visit_clues(deciding & ~twice, true);
  }
  return deciding != 0;
}

/// Adds the constraint's share, at `weight`, to the gains. Returns whether it holds.
bool LocalSearch::credit(std::uint32_t index, std::int64_t weight) {
  ++work_;
  return each_decisive_link(constraints_[index], [&](EventId event, AgentSet agents, bool holds) {
    for (const AgentId agent : AgentsIn(agents)) {
      at({event, agent}).gain += holds ? -weight : weight;
    }
  });
}

void LocalSearch::set_broken(std::uint32_t index, bool broken) {
  std::uint32_t& position = status_[index].broken_at;
  if (broken && position == no_index) {
    position = static_cast<std::uint32_t>(broken_.size());
    broken_.push_back(index);
  } else if (!broken && position != no_index) {
    status_[broken_.back()].broken_at = position;
    broken_[position] = broken_.back();
    broken_.pop_back();
    position = no_index;
  }
}

void LocalSearch::flip(Link link) {
  assert(has_agent(space_.open[link.event], link.agent));
  Variable& variable = at(link);
  spend(4 + variable.constraints.size());
  for (const std::uint32_t index : variable.constraints) {
    credit(index, -status_[index].weight);
  }
  knows_[link.event] ^= only(link.agent);
  for (const std::uint32_t index : variable.constraints) {
    set_broken(index, !credit(index, status_[index].weight));
  }
  variable.flipped_at = ++flips_;
  if (variable.chosen_at == no_index) {
    variable.chosen_at = static_cast<std::uint32_t>(chosen_.size());
    chosen_.push_back(link);
    cost_ += variable.cost;
  } else {
    at(chosen_.back()).chosen_at = variable.chosen_at;
    chosen_[variable.chosen_at] = chosen_.back();
    chosen_.pop_back();
    variable.chosen_at = no_index;
    cost_ -= variable.cost;
  }
}

/// A link is better if it gains more for its cost. In a tie, the one that was flipped longer ago is.
bool LocalSearch::is_better(Link one, Link other) {
  if (other.event == no_event) {
    return true;
  }
  const Variable& left = at(one);
  const Variable& right = at(other);
  const double left_rate = static_cast<double>(left.gain) * static_cast<double>(right.cost + 1);
  const double right_rate = static_cast<double>(right.gain) * static_cast<double>(left.cost + 1);
  return left_rate != right_rate ? left_rate > right_rate : left.flipped_at < right.flipped_at;
}

Link LocalSearch::least_missed(Link spared) {
  constexpr std::size_t sample = 64;
  Link best;
  for (std::size_t turn = 0; turn < std::min(sample, chosen_.size()); ++turn) {
    const Link link = chosen_[chosen_.size() <= sample ? turn : pick(chosen_.size())];
    if (link != spared && is_better(link, best)) {
      best = link;
    }
  }
  return best.event == no_event ? chosen_.front() : best;
}

/// Flips a link towards the constraint, and returns it.
Link LocalSearch::mend(const Constraint& constraint) {
  Link best;
  Link recent;
  each_decisive_link(constraint, [&](EventId event, AgentSet agents, bool) {
    for (const AgentId agent : AgentsIn(agents & space_.open[event])) {
      Link& rival = at({event, agent}).flipped_at + 3 > flips_ + 1 ? recent : best;
      rival = is_better({event, agent}, rival) ? Link{event, agent} : rival;
    }
  });
  best = best.event == no_event ? recent : best;
  // An agent that knows neither event needs two links before it helps, so neither link shows a gain. Try one at times.
  const auto bystander = id<AgentId>(pick(agent_count_));
  if ((best.event == no_event || pick(50) == 0) && constraint.kind == Constraint::Kind::refusal &&
      has_agent(constraint.agents & space_.open[constraint.event] & ~knows_[constraint.event], bystander)) {
    best = {constraint.event, bystander};
  }
  if (best.event != no_event) {
    flip(best);
  }
  return best;
}

/// Starts again, by turns from the best set and from one agent hearing everything. Many optima have such a
/// coordinator, and no short sequence of flips leads to one.
void LocalSearch::restart() {
  spend(status_.size());
  for (std::uint32_t index = 0; index < status_.size(); ++index) {
    credit(index, 1 - std::exchange(status_[index].weight, 1));
  }
  const bool from_best = restarts_ % 2 == 0;
  const AgentSet hub = only(id<AgentId>(restarts_++ / 2 % agent_count_));
  for (const Link link : links_in(space_.open)) {
    if (has_agent(knows_[link.event], link.agent) != has_agent(from_best ? best_[link.event] : hub, link.agent)) {
      flip(link);
    }
  }
  restart_at_ = flips_ + (from_best ? 5 : 1) * short_run() * (1 + restarts_ / (2 * agent_count_));
}

bool LocalSearch::find_cheaper_than(Cost target, std::uint64_t moves) {
  adopt_new_constraints();
  if (flips_ >= restart_at_) {
    restart();
  }
  for (Link added; moves > 0; --moves) {
    while (cost_ >= target && !chosen_.empty()) {
      flip(least_missed(added));
    }
    if (broken_.empty()) {
      for (const Link link : Links(chosen_)) {
        if (at(link).gain == 0) {
          flip(link);
        }
      }
      restart_at_ = std::max(restart_at_, flips_ + short_run());
      return cost_ < target;
    }
    spend(10 + broken_.size());
    for (const std::uint32_t index : broken_) {
      ++status_[index].weight;
      credit(index, 1);
    }
    added = mend(constraints_[broken_[pick(broken_.size())]]);
  }
  return false;
}

} // namespace laconic
