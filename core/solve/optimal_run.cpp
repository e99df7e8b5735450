#include "optimal_run.hpp"

#include "../automata/sequences.hpp"
#include "../check/network/delay_verdict.hpp"
#include "delay_problem.hpp"
#include "surviving_problem.hpp"

namespace laconic {

OptimalRun::OptimalRun(Run& run)
    : run_(run), result_(run.solution()),
      rows_(run.task(), run.mode(), run.options().keep_links && !run.must_survive(), run.may_approve()) {}

Optimum OptimalRun::minimum_of(LinkProblem& problem, const OptimiserOptions& options, bool is_exact) {
  if (!run_.must_survive()) {
    return minimise(problem, options);
  }
  const LinkRows rows(run_.task(), run_.mode(), run_.options().keep_links, run_.may_approve());
  SurvivingProblem surviving(problem, run_.task(), rows, run_.options().survive, is_exact);
  try {
    return minimise(surviving, options);
  } catch (const SurvivingProblem::NoStandIn& found) {
    Verdict verdict;
    even_after_stop([&] { verdict = decide(run_.task(), LinkSet(found.all).with({}, found.failed), run_.mode()); });
    result_.fatal = {.failed = found.failed, .lost_events = {}, .broken = {}, .witness = std::move(verdict.witness)};
    result_.has_no_stand_in = true;
    return {};
  }
}

void OptimalRun::search(LinkProblem& problem, bool bound_first) {
  adopt(minimum_of(
      problem,
      {.start = run_.best() ? std::optional(rows_.knowledge_of(*run_.best())) : std::nullopt,
       .bound = trusts_bound ? result_.lower_bound : 0,
       .listed = run_.options().all,
       .bound_first = bound_first,
       .on_bound = [this](Cost bound, const std::vector<EventId>& rows) { record_bound(bound, rows); },
       .on_refuted = [this](const Knowledge& knows, Cost bound) { record_candidate(rows_.links_of(knows), bound); },
       .on_best = [this](const Knowledge& knows) { run_.offer(rows_.links_of(knows)); }}));
}

void OptimalRun::search(const Task& automaton, const std::vector<Clash>& clashes) {
  automaton_ = &automaton;
  if (!run_.mode().delay) {
    TaskProblem problem(automaton, run_.mode(), rows_, clashes);
    search(problem);
    return;
  }
  const std::vector<Race> races = find_races(automaton, race_test(automaton.automaton));
  for (const Race& race : races) {
    if (is_hopeless(automaton, race)) {
      blame(witness_of_race(AgentViews(automaton, run_.task().team.links, run_.mode()), race));
      return;
    }
  }
  DelayProblem problem(automaton, rows_, clashes, races);
  search(problem);
}

void OptimalRun::blame(Witness race) {
  result_.hopeless_race = std::move(race);
  result_.stop.reset();
  result_.stopped_early = false;
}

void OptimalRun::record_bound(Cost bound, const std::vector<EventId>& rows) {
  // A second search climbs through the bounds of the first again.
  if ((result_.steps.empty() || bound > result_.steps.back().bound) && run_.has_room_for_a_step()) {
    Step step = run_.step_to(run_.links(), Step::Kind::bound);
    step.bound = bound;
    for (const EventId row : rows) {
      add_once(step.events, rows_.link_of({row, no_agent}).event);
    }
    run_.take(std::move(step));
  }
  result_.lower_bound = std::max(result_.lower_bound, bound);
  run_.report();
}

void OptimalRun::record_candidate(const LinkSet& links, Cost bound) {
  // A candidate's witness costs a check, which is worth it only where somebody can follow the steps.
  constexpr std::size_t most_explained_transitions = 2000;
  constexpr std::uint64_t most_work = 5'000'000;
  Step step;
  if (automaton_ != nullptr && automaton_->automaton.transition_count() <= most_explained_transitions &&
      (result_.steps.empty() || bound >= result_.steps.back().bound) && run_.has_room_for_a_step()) {
    step = run_.step_to(links, Step::Kind::candidate);
    step.bound = bound;
    within_work(most_work, [&] { step.witness = any_witness(AgentViews(*automaton_, links, run_.mode())); });
  }
  if (step.witness) {
    run_.take(std::move(step));
  } else {
    result_.all_steps = false;
  }
}

void OptimalRun::count(const Optimum& optimum) {
  run_.count({optimum.checks, optimum.constraints.size(), optimum.cores, optimum.flips});
}

void OptimalRun::adopt(Optimum optimum) {
  count(optimum);
  result_.lower_bound = std::max(result_.lower_bound, optimum.bound);
  result_.blame = optimum.blame;
  result_.solutions.clear();
  for (const Knowledge& knows : optimum.optima) {
    result_.solutions.push_back(rows_.links_of(knows).list());
  }
  result_.all_solutions = optimum.all_optima;
  if (optimum.best) {
    run_.settle_on(rows_.links_of(*optimum.best));
  }
  result_.stop = optimum.stop;
  result_.stopped_early = optimum.stop.has_value();
  if (optimum.impossible && optimum.blame.empty()) {
    run_.note_stop({Stop::Reason::size, "no links at all can be shown to work"});
  }
  if (run_.options().wcnf) {
    run_.learnt = std::move(optimum.constraints);
  }
}

} // namespace laconic
