#include "optimal.hpp"

#include "../check/verdict.hpp"
#include "../optimiser/blame.hpp"
#include "../optimiser/exact_search.hpp"
#include "../optimiser/local_search.hpp"
#include "../optimiser/wcnf.hpp"
#include "../optimiser/window_search.hpp"
#include "stages.hpp"

namespace laconic {
namespace {

class Optimiser {
public:
  explicit Optimiser(Run& run)
      : run_(run), task_(run.task()), team_(task_.team), result_(run.solution()),
        space_(task_, run.options().keep_links, team_.forbidden), refuter_(task_, run.options().mode, run.clashes()),
        exact_(task_, space_, refuter_), local_(team_, space_, refuter_.constraints()),
        windows_(run, space_, refuter_) {}

  void run() {
    result_.listed_solutions = run_.options().all > 0;
    if (find_first_solution()) {
      close_the_gap();
    }
    if (best_ && best_cost_ == exact_.bound()) {
      choose_among_optima();
    } else if (result_.blame.empty()) {
      result_.stopped_early = true;
      settle_for_repair();
    }
    result_.lower_bound = std::max(result_.lower_bound, exact_.bound());
    result_.work = {refuter_.checks(), refuter_.constraints().size(), cores_, local_.flips()};
    if (run_.options().wcnf) {
      result_.wcnf = write_wcnf(task_, space_, refuter_.constraints());
    }
    if (best_ || !result_.steps.empty()) {
      move_to(best_.value_or(team_.links), Step::Kind::answer);
    }
  }

private:
  using Outcome = ExactSearch::Outcome;

  void move_to(const LinkSet& links, Step::Kind kind) {
    Step step;
    step.kind = kind;
    step.added = links.without(run_.links()).list();
    step.dropped = run_.links().without(links).list();
    step.bound = exact_.bound();
    if (kind == Step::Kind::bound) {
      step.events = exact_.events_of_last_core();
    } else if (kind == Step::Kind::candidate) {
      step.witness = any_witness(AgentViews(task_, links, run_.options().mode));
    }
    run_.take(std::move(step));
  }

  void record(const LinkSet& links, Step::Kind kind) {
    constexpr std::size_t most_steps = 200;
    // A candidate's witness costs a check, which is worth it only where somebody can follow the steps.
    constexpr std::size_t most_explained_transitions = 2000;
    if (result_.steps.size() < most_steps &&
        (kind != Step::Kind::candidate || task_.automaton.transition_count() <= most_explained_transitions)) {
      move_to(links, kind);
    } else {
      result_.all_steps = false;
    }
  }

  /// `links` have passed the check.
  void offer(const LinkSet& links) {
    if (const Cost cost = team_.cost(links); cost < best_cost_) {
      best_ = links;
      best_cost_ = cost;
      local_.set_best(knowledge_of(task_, links));
      report();
    }
  }

  void report() const { run_.report(best_, std::max(result_.lower_bound, exact_.bound())); }

  /// False when nothing works.
  bool find_first_solution() {
    report();
    if (team_.forbidden.empty()) {
      return true;
    }
    Feasibility feasibility = check_feasibility(run_, refuter_);
    result_.blame = std::move(feasibility.blame);
    if (feasibility.links) {
      offer(*feasibility.links);
    }
    return result_.blame.empty();
  }

  void search_locally() {
    constexpr std::uint64_t moves = 200;
    if (local_.find_cheaper_than(best_cost_, moves) && refuter_.check(local_.knowledge())) {
      offer(links_of(task_, local_.knowledge()));
    }
  }

  void search_a_window() {
    if (const auto cheaper = best_ ? windows_.improve(*best_) : std::nullopt) {
      offer(*cheaper);
    }
  }

  void raise_bound() {
    const Outcome outcome = exact_.step();
    if (outcome == Outcome::impossible) {
      throw std::logic_error("the learnt constraints exclude a working set of links");
    }
    if (outcome == Outcome::bound_rose) {
      ++cores_;
      record(run_.links(), Step::Kind::bound);
      report();
    } else if (outcome == Outcome::refuted) {
      record(links_of(task_, exact_.candidate()), Step::Kind::candidate);
    } else if (outcome == Outcome::optimum) {
      offer(links_of(task_, exact_.candidate()));
    }
  }

  /// In units that each take about the same time.
  std::uint64_t work() const {
    const std::uint64_t check = task_.automaton.transition_count() * team_.agents.size() * 4;
    return 2 * (exact_.work() + windows_.work()) + local_.work() + refuter_.checks() * check;
  }

  void close_the_gap() {
    struct Turn {
      void (Optimiser::*take)();
      std::uint64_t spent;
      std::uint64_t improved_at;
    };
    // The exact search gets a head start, in which it solves a small task alone and its steps tell the whole story.
    constexpr std::uint64_t head_start = 20'000;
    constexpr std::uint64_t patience = 3'000'000;
    std::array<Turn, 3> turns{{{&Optimiser::raise_bound, 0, 0},
                               {&Optimiser::search_locally, head_start, 0},
                               {&Optimiser::search_a_window, 10 * head_start, 0}}};
    while (exact_.bound() < best_cost_ && !run_.should_stop()) {
      Turn& turn = *std::min_element(turns.begin(), turns.end(),
                                     [](const Turn& left, const Turn& right) { return left.spent < right.spent; });
      const std::uint64_t work_before = work();
      const Cost cost_before = best_cost_;
      (this->*turn.take)();
      // A search for solutions gets a large share while it finds them, and a small one after.
      const bool is_exact = &turn == turns.data();
      const bool fruitful = turn.spent - turn.improved_at < patience;
      turn.spent += (work() - work_before + 1000) * (!best_ ? (is_exact ? 4 : 1) : (is_exact || fruitful ? 1 : 4));
      turn.improved_at = best_cost_ < cost_before ? turn.spent : turn.improved_at;
    }
  }

  std::optional<LinkSet> next_optimum() {
    for (Outcome outcome = Outcome::busy; outcome != Outcome::impossible; outcome = exact_.step_among_optima()) {
      if (outcome == Outcome::optimum) {
        return links_of(task_, exact_.candidate());
      }
      if (run_.should_stop()) {
        result_.stopped_early = true;
        break;
      }
    }
    return std::nullopt;
  }

  void choose_among_optima() {
    const std::uint32_t wanted = run_.options().all;
    const bool changes_vary = !team_.costs.empty() || (!run_.options().keep_links && !team_.links.empty());
    if (changes_vary || wanted > 0) {
      exact_.keep_to_optima();
    }
    if (changes_vary) {
      exact_.prefer_few_changes();
      best_ = next_optimum().value_or(*best_);
    }
    for (std::optional<LinkSet> found = best_; found && wanted > 0; found = next_optimum()) {
      if (result_.solutions.size() == wanted) {
        return;
      }
      result_.solutions.push_back(found->list());
      exact_.exclude(*found);
    }
    result_.all_solutions = wanted > 0 && !result_.stopped_early;
  }

  /// Stopped before any solution: the polynomial stages still give one.
  void settle_for_repair() {
    if (!best_) {
      Run quick(task_, {Method::feasible, run_.options().mode, true, {}, 0, {}});
      cover_violating_graph(quick);
      repair(quick);
      if (quick.links().without(team_.forbidden) == quick.links()) {
        offer(quick.links());
      }
    }
    if (best_ && run_.options().all > 0) {
      result_.solutions.push_back(best_->list());
    }
  }

  Run& run_;
  const Task& task_;
  const Team& team_;
  Solution& result_;
  LinkSpace space_;
  Refuter refuter_;
  ExactSearch exact_;
  LocalSearch local_;
  WindowSearch windows_;
  std::optional<LinkSet> best_;
  Cost best_cost_ = INT64_MAX;
  std::uint64_t cores_ = 0;
};

} // namespace

void find_optimum(Run& run) { Optimiser(run).run(); }

} // namespace laconic
