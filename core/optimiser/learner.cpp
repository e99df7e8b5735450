#include "learner.hpp"

#include "../automata/budget.hpp"

namespace laconic {

Learner::Learner(LinkProblem& problem) : problem_(problem), neighbours_(problem.space().event_count()) {
  problem_.begin(pool_);
  for (const Constraint& constraint : constraints()) {
    if (constraint.kind == Constraint::Kind::refusal && constraint.clues.size() == 1) {
      neighbours_[constraint.event].push_back(constraint.clues.front().event);
      neighbours_[constraint.clues.front().event].push_back(constraint.event);
    }
  }
}

std::vector<std::uint32_t> Learner::broken_from(std::size_t first, const Knowledge& knows, Obeys obeys) const {
  spend(constraints().size() - first);
  std::vector<std::uint32_t> broken;
  for (auto index = static_cast<std::uint32_t>(first); index < constraints().size(); ++index) {
    if (binds(constraints()[index], obeys) && !constraints()[index].holds(knows)) {
      broken.push_back(index);
    }
  }
  return broken;
}

bool Learner::accepts(const Knowledge& knows, Obeys obeys) {
  ++checks_;
  const std::size_t known = constraints().size();
  const Judgement judgement = problem_.judge(knows, pool_);
  if (judgement == Judgement::works || !broken_from(known, knows, obeys).empty() ||
      !broken_from(0, knows, obeys).empty()) {
    return judgement == Judgement::works;
  }
  if (judgement == Judgement::fails) {
    throw std::logic_error("a witness taught no constraint");
  }
  skipped_.push_back(knows);
  pool_.add(anything_but(knows, space(), Constraint::Basis::skip));
  return false;
}

std::vector<std::uint32_t> Learner::objections(const Knowledge& knows, Obeys obeys) {
  const std::size_t known = constraints().size();
  std::vector<std::uint32_t> broken = broken_from(0, knows, obeys);
  return !broken.empty() || accepts(knows, obeys) ? broken : broken_from(known, knows, obeys);
}

std::optional<Cost> Learner::cheapest_skipped() const {
  std::optional<Cost> cheapest;
  for (const Knowledge& knows : skipped_) {
    if (std::all_of(constraints().begin(), constraints().end(), [&knows](const Constraint& constraint) {
          return constraint.basis != Constraint::Basis::proven || constraint.holds(knows);
        })) {
      cheapest = std::min(cheapest.value_or(INT64_MAX), space().cost(knows));
    }
  }
  return cheapest;
}

} // namespace laconic
