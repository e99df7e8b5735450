#include "parts_problems.hpp"

#include "delay_problem.hpp"

namespace laconic {
namespace {

/// Adds what would let the group pass at this level.
void add_trouble(PartsJudge& judge, Mode mode, const LinkRows& rows, std::size_t index, std::size_t level,
                 const LinkSet& links, Constraint::Basis basis, ConstraintPool& pool) {
  const Trouble& trouble = judge.test(index, level, links);
  for (const Race& race : trouble.races) {
    rows.add_race(race.first, race.second, basis, pool);
  }
  for (const Doubt& doubt : trouble.doubts) {
    const Group& group = *judge.groups().at(index, level);
    Constraint constraint =
        constraint_of(group.task, group.cut(links), mode, doubt, rows.possible_gatekeepers(group.global(doubt.event)));
    constraint.basis = basis;
    rows.add(renumbered(std::move(constraint), [&group](EventId event) { return group.global(event); }), pool);
  }
  for (const EventId event : trouble.untracked) {
    const Task& task = judge.groups().task();
    const auto first_unknown = [&](AgentId, const EventSet& alphabet) -> std::optional<std::vector<EventId>> {
      const std::vector<EventId>& changing = judge.groups().tracking(index)->changing;
      const auto found =
          std::find_if(changing.begin(), changing.end(), [&](EventId other) { return !alphabet.contains(other); });
      return found == changing.end() ? std::nullopt : std::optional(std::vector{*found});
    };
    Constraint constraint = refusal_constraint(task, links, event, gatekeepers(task, links, mode, event),
                                               rows.possible_gatekeepers(event), first_unknown);
    constraint.basis = basis;
    rows.add(std::move(constraint), pool);
  }
}

/// `cause` changes whether `effect` is allowed, so a gatekeeper of `effect` must know it.
void add_influence(const Task& task, const LinkRows& rows, EventId cause, EventId effect, ConstraintPool& pool) {
  if ((task.owners(cause) & task.owners(effect)) == 0) {
    rows.add(someone_knows_both(effect, cause, rows.possible_gatekeepers(effect)), pool);
  }
}

/// For a clause that is too large to build: a gatekeeper of each guarded event knows each event of its parts.
void add_tracking(const Task& task, const Tracking* tracking, const LinkRows& rows, ConstraintPool& pool) {
  for (const EventId event : tracking == nullptr ? Trace() : tracking->guarded) {
    for (const EventId cause : tracking->changing) {
      spend(8);
      add_influence(task, rows, cause, event, pool);
    }
  }
}

} // namespace

GroupsProblem::GroupsProblem(PartsJudge& judge, Mode mode, const LinkRows& rows, std::vector<std::size_t> levels)
    : judge_(judge), mode_(mode), rows_(rows), levels_(std::move(levels)) {}

void GroupsProblem::begin(ConstraintPool& pool) {
  Groups& groups = judge_.groups();
  for (std::size_t index = 0; index < groups.size(); ++index) {
    if (groups.is_trusted(index)) {
      continue;
    }
    const Group* group = groups.at(index, levels_[index]);
    if (group == nullptr) {
      add_tracking(groups.task(), groups.tracking(index), rows_, pool);
      continue;
    }
    const Automaton& automaton = group->task.automaton;
    const Duties duties = groups.duties(index, levels_[index], mode_.delay);
    TupleTable seen;
    for (const Transition& move : automaton.transitions()) {
      for (const auto& [allowing, other] : {std::pair(move.source, move.target), std::pair(move.target, move.source)}) {
        spend(1 + automaton.edges(allowing).size());
        for (const Edge edge : automaton.edges(allowing)) {
          if (duties.must_refuse(other, edge.event) && seen.intern({move.event, edge.event}).is_new) {
            add_influence(groups.task(), rows_, group->global(move.event), group->global(edge.event), pool);
          }
        }
      }
    }
    for (const Race& race : mode_.delay ? groups.races(index, levels_[index]) : std::vector<Race>()) {
      rows_.add_race(race.first, race.second, Constraint::Basis::proven, pool);
    }
  }
}

bool GroupsProblem::passes(const LinkSet& links) {
  for (std::size_t index = 0; index < levels_.size(); ++index) {
    if (!judge_.test(index, levels_[index], links).is_none()) {
      return false;
    }
  }
  return true;
}

Judgement GroupsProblem::judge(const Knowledge& knows, ConstraintPool& pool) {
  if (rows_.reject_deaf_gatekeepers(knows, pool)) {
    return Judgement::fails;
  }
  const Budget meter({});
  const LinkSet links = rows_.links_of(knows);
  judge_.forget_old_tests();
  bool fails = false;
  bool unknown = false;
  for (std::size_t index = 0; index < levels_.size(); ++index) {
    const Trouble& trouble = judge_.test(index, levels_[index], links);
    fails = fails || trouble.has_cause();
    unknown = unknown || trouble.too_large;
    if (!trouble.is_none()) {
      add_trouble(judge_, mode_, rows_, index, levels_[index], links, Constraint::Basis::proven, pool);
    }
  }
  work_ += meter.spent() / 4;
  return fails ? Judgement::fails : (unknown ? Judgement::unknown : Judgement::works);
}

Judgement TrustingProblem::judge(const Knowledge& knows, ConstraintPool& pool) {
  if (rows_.reject_deaf_gatekeepers(knows, pool)) {
    return Judgement::fails;
  }
  const Budget meter({});
  const LinkSet links = rows_.links_of(knows);
  const std::vector<Doubt> doubts = judge_.doubts_beside_plants(whole_, links, mode_);
  for (const Doubt& doubt : doubts) {
    rows_.add(constraint_of(whole_.task, links, mode_, doubt, rows_.possible_gatekeepers(doubt.event)), pool);
  }
  work_ += meter.spent() / 4;
  return doubts.empty() ? Judgement::works : Judgement::fails;
}

bool RealRunsProblem::add_new_influences(unsigned level, const Knowledge& knows, ConstraintPool& pool) {
  const std::size_t known = pool.all().size();
  const std::vector<Influence>& influences = judge_.real_runs().influences(level);
  for (; influences_added_ < influences.size(); ++influences_added_) {
    add_influence(judge_.groups().task(), rows_, influences[influences_added_].cause,
                  influences[influences_added_].effect, pool);
    if (const auto [cause, effect, is_race] = influences[influences_added_];
        is_race && mode_.delay && is_unsettled(judge_.groups().task(), {}, {cause, effect})) {
      rows_.add_race(std::min(cause, effect), std::max(cause, effect), Constraint::Basis::proven, pool);
    }
  }
  return std::any_of(pool.all().data() + known, pool.all().data() + pool.all().size(),
                     [&knows](const Constraint& added) { return !added.holds(knows); });
}

void RealRunsProblem::begin(ConstraintPool& pool) {
  // There are more pairs to find where there are more events.
  const std::size_t event_count = judge_.groups().task().events.size();
  influences_added_ = 0;
  add_new_influences(event_count < 40 ? 0 : (event_count < 64 ? 1 : 2), space().fixed, pool);
  for (const Constraint& constraint : learnt_) {
    rows_.add(constraint, pool);
  }
  for (const Race& race : real_races_) {
    rows_.add_race(race.first, race.second, Constraint::Basis::proven, pool);
  }
}

Judgement RealRunsProblem::judge(const Knowledge& knows, ConstraintPool& pool) {
  if (rows_.reject_deaf_gatekeepers(knows, pool)) {
    return Judgement::fails;
  }
  const Budget meter({});
  const Task& task = judge_.groups().task();
  const LinkSet links = rows_.links_of(knows);
  PartsJudge::Inquiry inquiry{{}, judge_.near_misses(links, false)};
  if (!inquiry.has_real_run()) {
    inquiry = judge_.inquire(links, false);
  }
  for (const RealRace& race : inquiry.races) {
    real_races_.push_back({std::min(race.first, race.second), std::max(race.first, race.second)});
    rows_.add_race(real_races_.back().first, real_races_.back().second, Constraint::Basis::proven, pool);
  }
  for (const RealMistake& mistake : inquiry.mistakes) {
    const auto confusion_of = [&mistake](AgentId, const EventSet& alphabet) -> std::optional<std::vector<EventId>> {
      for (const std::vector<EventId>& events : mistake.confusions) {
        if (std::none_of(events.begin(), events.end(),
                         [&alphabet](EventId event) { return alphabet.contains(event); })) {
          return events;
        }
      }
      return std::nullopt;
    };
    learnt_.push_back(refusal_constraint(task, links, mistake.event, gatekeepers(task, links, mode_, mistake.event),
                                         rows_.possible_gatekeepers(mistake.event), confusion_of));
    rows_.add(learnt_.back(), pool);
  }
  const bool fails = add_new_influences(0, knows, pool) || inquiry.has_real_run();
  for (const std::size_t group : fails ? std::vector<std::size_t>() : inquiry.failing) {
    add_trouble(judge_, mode_, rows_, group, inquiry.levels[group], links, Constraint::Basis::cautious, pool);
  }
  work_ += meter.spent() / 4;
  return fails ? Judgement::fails : (inquiry.failing.empty() ? Judgement::works : Judgement::unknown);
}

} // namespace laconic
