#include "delay_problem.hpp"

#include "../check/network/delay_verdict.hpp"
#include "../check/verdict.hpp"

namespace laconic {

Constraint constraint_of(const Task& task, const LinkSet& links, Mode mode, const Doubt& doubt, AgentSet possible) {
  const AgentSet present = gatekeepers(task, links, mode, doubt.event);
  return refusal_constraint(task, links, doubt.event, present, possible, [&](AgentId agent, const EventSet& alphabet) {
    const int position = has_agent(present, agent) ? std::popcount(present & (only(agent) - 1)) : 0;
    auto confusion = find_confusion(task, alphabet,
                                    {.trace = doubt.runs[static_cast<std::size_t>(position)],
                                     .goal = [&](StateId state) { return task.automaton.enables(state, doubt.event); },
                                     .both_directions = false});
    return confusion ? std::optional(std::move(confusion->events)) : std::nullopt;
  });
}

DelayProblem::DelayProblem(const Task& task, const LinkRows& rows, const std::vector<Clash>& clashes,
                           const std::vector<Race>& races)
    : task_(task), rows_(rows), races_(races), instant_(task, {.delay = true}, rows, clashes),
      views_(task, {}, {.delay = true}), duties_(duties_of(task.automaton)) {}

/// Only so many at a time, for the same reason as with clashes.
bool DelayProblem::add_unsettled_races(const LinkSet& links, ConstraintPool& pool) const {
  const std::size_t most = 1 + 100'000 / task_.team.agents.size();
  std::size_t added = 0;
  for (auto race = races_.begin(); race != races_.end() && added < most; ++race) {
    spend();
    if (is_unsettled(task_, links, *race)) {
      rows_.add_race(race->first, race->second, Constraint::Basis::proven, pool);
      ++added;
    }
  }
  return added > 0;
}

void DelayProblem::begin(ConstraintPool& pool) {
  instant_.begin(pool);
  add_unsettled_races({}, pool);
}

Judgement DelayProblem::judge(const Knowledge& knows, ConstraintPool& pool) {
  const LinkSet links = rows_.links_of(knows);
  if (add_unsettled_races(links, pool)) {
    return Judgement::fails;
  }
  if (const Judgement instant = instant_.judge(knows, pool); instant != Judgement::works) {
    return instant;
  }
  const Budget meter({});
  views_ = views_.with_links(links);
  const std::vector<Doubt> doubts = find_doubts(views_, duties_);
  constexpr std::uint64_t work_for_exploring = 3'000'000;
  Verdict verdict;
  if (!doubts.empty()) {
    verdict.undecided =
        within_work(UINT64_MAX, [&] { verdict.witness = explore_schedules(views_, work_for_exploring); });
  }
  for (const Doubt& doubt : verdict.holds() ? std::vector<Doubt>() : doubts) {
    Constraint constraint = constraint_of(task_, links, views_.mode(), doubt, rows_.possible_gatekeepers(doubt.event));
    constraint.basis = Constraint::Basis::cautious;
    rows_.add(std::move(constraint), pool);
  }
  if (verdict.witness) {
    pool.add(anything_but(knows, space(), Constraint::Basis::proven));
  }
  work_ += meter.spent() / 4;
  return verdict.holds() ? Judgement::works : (verdict.witness ? Judgement::fails : Judgement::unknown);
}

} // namespace laconic
