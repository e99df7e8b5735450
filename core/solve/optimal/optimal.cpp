#include "optimal.hpp"

#include "../../automata/sequences.hpp"
#include "../../check/verdict.hpp"
#include "../stages.hpp"
#include "blame.hpp"
#include "core_guided.hpp"
#include "encoding.hpp"
#include "local_search.hpp"
#include "wcnf.hpp"

namespace laconic {
namespace {

class Optimiser {
public:
  explicit Optimiser(Run& run)
      : run_(run), task_(run.task()), team_(task_.team), result_(run.solution()),
        space_(task_, run.options().keep_links, team_.forbidden), refuter_(task_, run.options().mode, run.clashes()),
        encoding_(space_, solver_), costs_(solver_), local_(team_, space_, refuter_.constraints()),
        fixed_cost_(team_.cost(links_of(task_, space_.fixed))) {}

  void run() {
    result_.listed_solutions = run_.options().all > 0;
    if (find_first_solution()) {
      close_the_gap();
    }
    if (best_ && best_cost_ == lower_bound()) {
      choose_among_optima();
    } else if (result_.blame.empty()) {
      result_.stopped_early = true;
      settle_for_repair();
    }
    result_.lower_bound = std::max(result_.lower_bound, lower_bound());
    result_.work = {refuter_.checks(), refuter_.constraints().size(), cores_, local_.flips()};
    if (run_.options().wcnf) {
      result_.wcnf = write_wcnf(task_, space_, refuter_.constraints());
    }
    Step last;
    last.kind = Step::Kind::answer;
    if (best_ || !result_.steps.empty()) {
      move_to(best_.value_or(team_.links), std::move(last));
    }
  }

private:
  static constexpr std::size_t most_steps = 200;

  Cost lower_bound() const { return fixed_cost_ + costs_.bound(); }

  void move_to(const LinkSet& links, Step step) {
    step.added = links.without(run_.links()).list();
    step.dropped = run_.links().without(links).list();
    step.bound = lower_bound();
    run_.take(std::move(step));
  }

  void record(const LinkSet& links, Step step) {
    if (result_.steps.size() < most_steps) {
      move_to(links, std::move(step));
    } else {
      result_.all_steps = false;
    }
  }

  void record(const LinkSet& links, Step::Kind kind) {
    Step step;
    step.kind = kind;
    record(links, std::move(step));
  }

  void record_refuted(const Knowledge& knows) {
    Step step;
    step.kind = Step::Kind::candidate;
    const LinkSet links = links_of(task_, knows);
    // A witness costs a check, which is worth it only where somebody can follow the steps.
    constexpr std::size_t most_explained_transitions = 2000;
    if (result_.steps.size() < most_steps && task_.automaton.transition_count() <= most_explained_transitions) {
      step.witness = any_witness(AgentViews(task_, links, run_.options().mode));
      record(links, std::move(step));
    } else {
      result_.all_steps = false;
    }
  }

  /// `links` have passed the check.
  void offer(const LinkSet& links) {
    if (const Cost cost = team_.cost(links); cost < best_cost_) {
      best_ = links;
      best_cost_ = cost;
      report();
    }
  }

  void report() const { run_.report(best_, std::max(result_.lower_bound, lower_bound())); }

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

  /// Gives the solver the constraints that its model breaks. True when there are none.
  bool accepts(const Knowledge& knows) {
    const std::vector<std::uint32_t> broken = refuter_.objections(knows);
    for (const std::uint32_t index : broken) {
      encoding_.add(refuter_.constraints()[index]);
    }
    return broken.empty();
  }

  void price_new_variables() {
    for (; priced_ < encoding_.variables().size(); ++priced_) {
      const auto& [link, literal] = encoding_.variables()[priced_];
      costs_.add_penalty(literal, team_.cost(link));
    }
  }

  void raise_bound() {
    price_new_variables();
    const CoreGuided::Outcome outcome = costs_.step();
    if (outcome == CoreGuided::Outcome::impossible) {
      throw std::logic_error("the learnt constraints exclude a working set of links");
    }
    if (outcome == CoreGuided::Outcome::core) {
      ++cores_;
      record(run_.links(), Step::Kind::bound);
      report();
    } else if (outcome == CoreGuided::Outcome::model) {
      const Knowledge knows = encoding_.model();
      if (!costs_.is_tight()) {
        costs_.tighten();
      } else if (accepts(knows)) {
        offer(links_of(task_, knows));
      } else {
        record_refuted(knows);
      }
    }
  }

  void close_the_gap() {
    for (const Clash& clash : run_.clashes()) {
      encoding_.add(constraint_of(task_, clash));
    }
    // Both are measured in units of about the same duration.
    std::uint64_t local_work = 0;
    std::uint64_t core_work = 0;
    const auto work = [this] {
      return 2 * solver_.work() + local_.work() + refuter_.checks() * task_.automaton.transition_count() * team_.agents.size() * 4;
    };
    while (lower_bound() < best_cost_ && !run_.should_stop()) {
      const std::uint64_t before = work();
      if (!best_ || 2 * local_work < core_work) {
        search_locally();
        local_work += work() - before + 1;
      } else {
        raise_bound();
        core_work += work() - before + 1;
      }
    }
  }

  /// A working set that satisfies the solver's clauses and `goal`, of which the bound is then exact.
  std::optional<LinkSet> next_optimum(CoreGuided& goal) {
    while (!(result_.stopped_early = run_.should_stop())) {
      price_new_variables();
      costs_.harden();
      const CoreGuided::Outcome outcome = goal.step();
      if (outcome == CoreGuided::Outcome::impossible) {
        break;
      }
      if (outcome == CoreGuided::Outcome::model && !goal.is_tight()) {
        goal.tighten();
      } else if (outcome == CoreGuided::Outcome::model) {
        if (const Knowledge knows = encoding_.model(); accepts(knows)) {
          return links_of(task_, knows);
        }
      }
    }
    return std::nullopt;
  }

  void choose_among_optima() {
    const std::uint32_t wanted = run_.options().all;
    const bool changes_vary = !team_.costs.empty() || (!run_.options().keep_links && !team_.links.empty());
    CoreGuided changes(solver_);
    for (const Link link : changes_vary || wanted > 0 ? space_.open_links() : Links()) {
      const Literal literal = encoding_.variable(link);
      // At equal prices every optimum has as many links, so only the dropped ones tell them apart.
      if (team_.links.contains(link) || !team_.costs.empty()) {
        changes.add_penalty(team_.links.contains(link) ? -literal : literal, 1);
      }
    }
    if (changes_vary) {
      best_ = next_optimum(changes).value_or(*best_);
    }
    CoreGuided anything(solver_);
    for (std::optional<LinkSet> found = best_; found && wanted > 0; found = next_optimum(anything)) {
      if (result_.solutions.size() == wanted) {
        return;
      }
      result_.solutions.push_back(found->list());
      Clause differs;
      for (const auto& [link, literal] : encoding_.variables()) {
        differs.push_back(found->contains(link) ? -literal : literal);
      }
      solver_.add(differs);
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
  SatSolver solver_;
  Encoding encoding_;
  CoreGuided costs_;
  LocalSearch local_;
  Cost fixed_cost_;
  std::optional<LinkSet> best_;
  Cost best_cost_ = INT64_MAX;
  std::size_t priced_ = 0;
  std::uint64_t cores_ = 0;
};

} // namespace

void find_optimum(Run& run) { Optimiser(run).run(); }

} // namespace laconic
