#include "surviving_problem.hpp"

namespace laconic {

SurvivingProblem::SurvivingProblem(LinkProblem& working, const Task& task, const LinkRows& rows, Fault::Unit unit,
                                   bool is_exact)
    : working_(working), task_(task), rows_(rows), unit_(unit), is_exact_(is_exact), all_(rows.space().fixed) {
  for (const EventId row : space().events()) {
    all_[row] |= space().open[row] | space().banned[row];
  }
}

bool SurvivingProblem::fail_together(Link cell, Link other) const {
  const EventId event = rows_.link_of(cell).event;
  const EventId other_event = rows_.link_of(other).event;
  if (cell.agent != other.agent || has_agent(task_.owners(event), cell.agent)) {
    return false;
  }
  return unit_ == Fault::Unit::link
             ? event == other_event
             : sole_owner(task_, event) != no_agent && task_.owners(event) == task_.owners(other_event);
}

Constraint SurvivingProblem::without(Constraint constraint, Link failed) const {
  const auto is_lost = [&](EventId row) { return fail_together(failed, {row, failed.agent}); };
  AgentSet informable = constraint.unconfused;
  for (Clue& clue : constraint.clues) {
    clue.agents &= is_lost(clue.event) ? ~only(failed.agent) : ~AgentSet{0};
    informable |= clue.agents;
  }
  if (constraint.kind == Constraint::Kind::refusal &&
      (is_lost(constraint.event) || !has_agent(informable, failed.agent))) {
    constraint.agents &= ~only(failed.agent);
    for (Clue& clue : constraint.clues) {
      clue.agents &= constraint.agents;
    }
  }
  std::erase_if(constraint.clues, [](Clue clue) { return clue.agents == 0; });
  return constraint;
}

Links SurvivingProblem::weak_cells(const Constraint& constraint, const Knowledge& knows) const {
  const bool is_refusal = constraint.kind == Constraint::Kind::refusal;
  // A failure concerns one agent, so two that can refuse are enough.
  const AgentSet holders = is_refusal ? constraint.informed(knows) & knows[constraint.event] : ~AgentSet{0};
  if (is_refusal && !std::has_single_bit(holders)) {
    return {};
  }
  // What breaks the constraint must break the first way in which it holds.
  Links cells = is_refusal ? Links{{constraint.event, first_agent(holders)}} : Links();
  const auto known = std::find_if(constraint.clues.begin(), constraint.clues.end(),
                                  [&](Clue clue) { return (clue.agents & knows[clue.event] & holders) != 0; });
  if (known != constraint.clues.end()) {
    cells.push_back({known->event, first_agent(known->agents & knows[known->event] & holders)});
  }
  std::erase_if(cells, [&](Link cell) {
    const auto is_lost = [&](Clue culprit) {
      return has_agent(culprit.agents, cell.agent) && fail_together(cell, {culprit.event, cell.agent});
    };
    return !fail_together(cell, cell) || std::any_of(constraint.culprits.begin(), constraint.culprits.end(), is_lost) ||
           without(constraint, cell).holds(knows);
  });
  return cells;
}

bool SurvivingProblem::add_broken_copies(std::size_t first, const Knowledge& knows, ConstraintPool& pool) {
  bool is_refuted = false;
  spend(learnt_.all().size() - first);
  work_ += learnt_.all().size() - first;
  for (const Constraint& constraint : std::span(learnt_.all()).subspan(first)) {
    for (const Link cell : weak_cells(constraint, knows)) {
      pool.add(without(constraint, cell));
      is_refuted = is_refuted || constraint.basis == Constraint::Basis::proven;
    }
  }
  return is_refuted;
}

void SurvivingProblem::pass_on_new_constraints(ConstraintPool& pool) {
  add_broken_copies(passed_on_, all_, pool);
  for (; passed_on_ < learnt_.all().size(); ++passed_on_) {
    const Constraint& constraint = learnt_.all()[passed_on_];
    pool.add(constraint);
    // More links never break a refusal, so what all of them cannot do, none can.
    const bool is_proof =
        is_exact_ && constraint.basis == Constraint::Basis::proven && constraint.kind == Constraint::Kind::refusal;
    for (const Link cell : is_proof ? weak_cells(constraint, all_) : Links()) {
      NoStandIn found{{}, rows_.links_of(all_).list()};
      std::copy_if(found.all.begin(), found.all.end(), std::back_inserter(found.failed),
                   [&](Link link) { return fail_together(cell, link); });
      throw found;
    }
  }
}

void SurvivingProblem::begin(ConstraintPool& pool) {
  working_.begin(learnt_);
  pass_on_new_constraints(pool);
}

Judgement SurvivingProblem::judge(const Knowledge& knows, ConstraintPool& pool) {
  constexpr std::size_t most_refuted = 8;
  if (add_broken_copies(0, knows, pool)) {
    return Judgement::fails;
  }
  const std::size_t known = learnt_.all().size();
  Judgement judgement = working_.judge(knows, learnt_);
  const LinkSet links = rows_.links_of(knows);
  std::size_t refuted = 0;
  for (const Links& failed : failures_of(task_, judgement == Judgement::works ? links : LinkSet(), unit_)) {
    const Judgement after = working_.judge(rows_.knowledge_of(links.with({}, failed)), learnt_);
    judgement = after == Judgement::works || judgement == Judgement::fails ? judgement : after;
    if (after != Judgement::works && ++refuted == most_refuted) {
      break;
    }
  }
  pass_on_new_constraints(pool);
  add_broken_copies(known, knows, pool);
  return judgement;
}

} // namespace laconic
