#include "optimal.hpp"

#include "../automata/sequences.hpp"
#include "../optimiser/optimiser.hpp"
#include "../optimiser/wcnf.hpp"
#include "task_problem.hpp"

namespace laconic {
namespace {

class OptimalRun {
public:
  explicit OptimalRun(Run& run)
      : run_(run), task_(run.task()), result_(run.solution()), rows_(task_, run.mode(), run.options().keep_links) {}

  void run() {
    run_.report();
    const Links kept_and_forbidden = run_.options().keep_links ? task_.team.forbidden_among(task_.team.links) : Links();
    if (!kept_and_forbidden.empty()) {
      result_.blame = {kept_and_forbidden.front().heard()};
      return;
    }
    run_.try_given_links();
    TaskProblem problem(task_, run_.mode(), rows_, run_.clashes());
    adopt(minimise(problem, options()));
  }

private:
  OptimiserOptions options() {
    return {
        .start = run_.best() ? std::optional(rows_.knowledge_of(*run_.best())) : std::nullopt,
        .listed = run_.options().all,
        .on_bound = [this](Cost bound, const std::vector<EventId>& rows) { record_bound(bound, rows); },
        .on_refuted = [this](const Knowledge& knows, Cost bound) { record_candidate(rows_.links_of(knows), bound); },
        .on_best = [this](const Knowledge& knows) { run_.offer(rows_.links_of(knows)); }};
  }

  bool has_room_for_a_step() {
    constexpr std::size_t most_steps = 200;
    result_.all_steps = result_.all_steps && result_.steps.size() < most_steps;
    return result_.steps.size() < most_steps;
  }

  void record_bound(Cost bound, const std::vector<EventId>& rows) {
    if (has_room_for_a_step()) {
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

  void record_candidate(const LinkSet& links, Cost bound) {
    // A candidate's witness costs a check, which is worth it only where somebody can follow the steps.
    constexpr std::size_t most_explained_transitions = 2000;
    constexpr std::uint64_t most_work = 5'000'000;
    Step step = run_.step_to(links, Step::Kind::candidate);
    step.bound = bound;
    if (task_.automaton.transition_count() <= most_explained_transitions && has_room_for_a_step()) {
      within_work(most_work, [&] { step.witness = any_witness(AgentViews(task_, links, run_.mode())); });
    }
    if (step.witness) {
      run_.take(std::move(step));
    } else {
      result_.all_steps = false;
    }
  }

  void adopt(const Optimum& optimum) {
    result_.lower_bound = std::max(result_.lower_bound, optimum.bound);
    result_.blame = optimum.blame;
    result_.work = {optimum.checks, optimum.constraints.size(), optimum.cores, optimum.flips};
    for (const Knowledge& knows : optimum.optima) {
      result_.solutions.push_back(rows_.links_of(knows).list());
    }
    result_.all_solutions = optimum.all_optima;
    if (optimum.best) {
      run_.settle_on(rows_.links_of(*optimum.best));
    }
    if (optimum.stop) {
      run_.note_stop(*optimum.stop);
    }
    if (run_.options().wcnf) {
      // The user asked for this file, so it is written even when time has run out.
      const Budget unlimited({.overrides = true});
      result_.wcnf = write_wcnf(rows_.space(), optimum.constraints, [this](Link cell) {
        const Link link = rows_.link_of(cell);
        return task_.team.agents.text(link.agent) + (link.is_approval() ? " approves " : " hears ") +
               task_.events.text(link.event);
      });
    }
  }

  Run& run_;
  const Task& task_;
  Solution& result_;
  LinkRows rows_;
};

} // namespace

void find_optimum(Run& run) { OptimalRun(run).run(); }

} // namespace laconic
