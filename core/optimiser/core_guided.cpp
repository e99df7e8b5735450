#include "core_guided.hpp"

#include "../automata/budget.hpp"
#include "../automata/sequences.hpp"

#include <cassert>

namespace laconic {
namespace {

constexpr std::uint64_t least_step_effort = 100'000;
constexpr std::uint64_t most_step_effort = 800'000;
constexpr std::uint64_t least_shrink_effort = 1000;
constexpr std::uint64_t most_shrink_effort = 40'000;

} // namespace

void CoreGuided::add_penalty(Literal literal, Cost weight) {
  if (weight > 0) {
    penalties_.push_back({literal, weight, no_index, 0, 0});
    least_weight_ = bound_ == 0 ? std::max(least_weight_, weight) : least_weight_;
  }
}

Clause CoreGuided::add_alike_penalties(EventId event, const Clause& literals, Cost weight, std::uint32_t urgency) {
  if (weight == 0) {
    return literals;
  }
  sums_.push_back({Totalizer(literals), {event}});
  add_count(static_cast<std::uint32_t>(sums_.size() - 1), 1, weight, urgency);
  least_weight_ = bound_ == 0 ? std::max(least_weight_, weight) : least_weight_;
  return {penalties_.back().literal};
}

SatSolver::Result CoreGuided::try_without(const std::vector<std::size_t>& penalties, std::uint64_t effort) {
  spend(penalties.size());
  Clause assumptions;
  assumptions.reserve(penalties.size());
  for (const std::size_t index : penalties) {
    assumptions.push_back(-penalties_[index].literal);
  }
  return solver_.solve(assumptions, effort);
}

void CoreGuided::keep_failed(std::vector<std::size_t>& penalties) const {
  std::erase_if(penalties, [this](std::size_t index) { return !solver_.failed(-penalties_[index].literal); });
}

void CoreGuided::shrink(std::vector<std::size_t>& core, std::uint64_t effort) {
  for (const std::size_t spared : std::vector(core)) {
    std::vector<std::size_t> rest = core;
    if (std::erase(rest, spared) == 1 && !rest.empty() &&
        try_without(rest, effort) == SatSolver::Result::unsatisfiable) {
      keep_failed(rest);
      core = std::move(rest);
    }
  }
}

CoreGuided::Outcome CoreGuided::step() {
  std::vector<std::size_t> core;
  for (std::size_t index = 0; index < penalties_.size(); ++index) {
    if (penalties_[index].weight > 0 && penalties_[index].weight >= least_weight_) {
      core.push_back(index);
    }
  }
  std::stable_sort(core.begin(), core.end(), [this](std::size_t left, std::size_t right) {
    return penalties_[left].urgency > penalties_[right].urgency;
  });
  // Start where the last core was found: the penalties before it gave no conflict then, and are unlikely to now.
  const auto resume = std::find_if(core.begin(), core.end(),
                                   [this](std::size_t index) { return penalties_[index].urgency <= resume_at_; });
  std::rotate(core.begin(), resume, core.end());
  const SatSolver::Result result = try_without(core, std::max(effort_, least_step_effort));
  effort_ =
      result == SatSolver::Result::unknown ? std::min(2 * std::max(effort_, least_step_effort), most_step_effort) : 0;
  if (result != SatSolver::Result::unsatisfiable) {
    return result == SatSolver::Result::satisfiable ? Outcome::model : Outcome::busy;
  }
  keep_failed(core);
  // A core that was easy to find is not worth much shrinking.
  shrink(core, std::clamp((solver_.work() - work_at_last_core_) / 2, least_shrink_effort, most_shrink_effort));
  work_at_last_core_ = solver_.work();

  if (core.empty()) {
    return Outcome::impossible;
  }
  resume_at_ = penalties_[core.front()].urgency;
  Cost weight = penalties_[core.front()].weight;
  for (const std::size_t index : core) {
    weight = std::min(weight, penalties_[index].weight);
  }
  for (const std::size_t index : core) {
    penalties_[index].weight -= weight;
  }
  assert(weight > 0 && "a core holds only penalties that still have weight");
  bound_ += weight;
  // Relaxing is put off, so that the next cores are disjoint from this one and cheap to find.
  waiting_.push_back({std::move(core), weight});

  return Outcome::core;
}

bool CoreGuided::is_tight() const {
  return waiting_.empty() && std::none_of(penalties_.begin(), penalties_.end(), [this](const Penalty& penalty) {
           return penalty.weight > 0 && penalty.weight < least_weight_;
         });
}

void CoreGuided::tighten() {
  if (waiting_.empty()) {
    least_weight_ /= 2;
  }
  relax_cores();
}

void CoreGuided::add_count(std::uint32_t sum, std::size_t count, Cost weight, std::uint32_t urgency) {
  if (count > sums_[sum].counter.input_count()) {
    return;
  }
  const auto [entry, is_new] = penalty_of_count_.try_emplace({sum, count}, penalties_.size());
  if (is_new) {
    penalties_.push_back({sums_[sum].counter.at_least(count, solver_), 0, sum, count, urgency});
  }
  penalties_[entry->second].weight += weight;
}

std::vector<EventId> CoreGuided::events_of(const Core& core) const {
  std::vector<EventId> events;
  for (const std::size_t index : core.penalties) {
    if (penalties_[index].sum != no_index) {
      append(events, sums_[penalties_[index].sum].events);
    }
  }
  sort_unique(events);
  return events;
}

void CoreGuided::relax_cores() {
  for (const Core& core : waiting_) {
    Clause literals;
    std::uint32_t urgency = UINT32_MAX;
    for (const std::size_t index : core.penalties) {
      const Penalty penalty = penalties_[index];
      literals.push_back(penalty.literal);
      urgency = std::min(urgency, penalty.urgency);
      if (penalty.sum != no_index) {
        add_count(penalty.sum, penalty.count + 1, core.weight, penalty.urgency);
      }
    }
    solver_.add(literals);
    sums_.push_back({Totalizer(literals), events_of(core)});
    add_count(static_cast<std::uint32_t>(sums_.size() - 1), 2, core.weight, urgency);
  }
  waiting_.clear();
  resume_at_ = UINT32_MAX;
}

void CoreGuided::harden() {
  relax_cores();
  for (Penalty& penalty : penalties_) {
    if (penalty.weight > 0) {
      solver_.add({-penalty.literal});
      penalty.weight = 0;
    }
  }
}

} // namespace laconic
