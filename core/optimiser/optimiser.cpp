#include "optimiser.hpp"

#include "blame.hpp"
#include "exact_search.hpp"
#include "local_search.hpp"
#include "window_search.hpp"

#include <array>
#include <cassert>

namespace laconic {
namespace {

class Optimiser {
public:
  Optimiser(LinkProblem& problem, const OptimiserOptions& options, Optimum& result)
      : space_(problem.space()), options_(options), result_(result), learner_(problem),
        exact_(space_, learner_, Learner::Obeys::all_but_cautious), local_(space_, learner_.constraints()),
        windows_(learner_) {}

  void run() {
    Feasibility feasibility;
    const std::optional<Stop> stop = until_stopped([&] {
      if (options_.start) {
        offer(*options_.start);
      } else if (!links_in(space_.banned).empty()) {
        check_feasibility(learner_, feasibility);
      }
      if (feasibility.links) {
        offer(*feasibility.links);
      }
      if (!feasibility.impossible) {
        close_the_gap();
      }
      if (result_.best && best_cost_ == proven_bound()) {
        choose_among_optima();
      }
    });
    result_.stop = stop ? stop : result_.stop;
    result_.impossible = result_.impossible || feasibility.impossible;
    result_.blame = std::move(feasibility.blame);
    result_.bound = proven_bound();
    if (!result_.stop && !result_.impossible && result_.bound < best_cost_) {
      result_.stop = Stop{Stop::Reason::size, "some cheaper links were too large to judge"};
    }
    result_.checks = learner_.checks();
    result_.flips = local_.flips();
    result_.constraints = learner_.take_constraints();
    assert(result_.bound <= best_cost_ && "a lower bound is never above links that work");
  }

private:
  using Outcome = ExactSearch::Outcome;

  /// Every set that is cheaper than this fails or was skipped.
  Cost searched_up_to() const { return std::max(options_.bound, exhausted_ ? best_cost_ : exact_.bound()); }
  Cost proven_bound() const {
    const Cost searched = result_.impossible ? exact_.bound() : std::min(searched_up_to(), best_cost_);
    return std::max(options_.bound, std::min(searched, learner_.cheapest_skipped().value_or(INT64_MAX)));
  }

  /// `knows` was judged to work.
  void offer(const Knowledge& knows) {
    if (const Cost cost = space_.cost(knows); cost < best_cost_) {
      result_.best = knows;
      best_cost_ = cost;
      local_.set_best(knows);
      if (options_.on_best) {
        options_.on_best(knows);
      }
    }
  }

  void search_locally() {
    constexpr std::uint64_t moves = 200;
    if (local_.find_cheaper_than(best_cost_, moves) && learner_.accepts(local_.knowledge())) {
      offer(local_.knowledge());
    }
  }

  void search_a_window() {
    if (const auto cheaper = result_.best ? windows_.improve(*result_.best) : std::nullopt) {
      offer(*cheaper);
    }
  }

  void raise_bound() {
    switch (exact_.step()) {
    case Outcome::busy:
      break;
    case Outcome::bound_rose:
      ++result_.cores;
      if (options_.on_bound && exact_.bound() <= learner_.cheapest_skipped().value_or(INT64_MAX)) {
        options_.on_bound(exact_.bound(), exact_.events_of_last_core());
      }
      break;
    case Outcome::refuted:
      if (options_.on_refuted) {
        options_.on_refuted(exact_.candidate(), exact_.bound());
      }
      break;
    case Outcome::optimum:
      offer(exact_.candidate());
      break;
    case Outcome::impossible:
      if (result_.best && learner_.skipped_count() == 0) {
        throw std::logic_error("the learnt constraints exclude a working set of links");
      }
      exhausted_ = true;
      result_.impossible = !result_.best && !learner_.cheapest_skipped();
      break;
    }
  }

  /// In units that each take about the same time.
  std::uint64_t work() const { return 2 * (exact_.work() + windows_.work() + learner_.work()) + local_.work(); }

  /// Why the exact search must not go on, if it must not.
  std::optional<Stop> exact_search_limit() const {
    constexpr std::size_t most_skipped = 40;
    if (learner_.skipped_count() > most_skipped) {
      return Stop{Stop::Reason::size, "some cheaper links were too large to judge"};
    }
    // The clauses that the task starts with are its own size. What is learnt on top must not grow without end.
    constexpr std::size_t most_clauses = 900'000;
    if (exact_.clause_count() > most_clauses) {
      return Stop{Stop::Reason::size, "the proof outgrew the memory that is set aside for it"};
    }
    return std::nullopt;
  }

  void close_the_gap() {
    struct Turn {
      void (Optimiser::*take)();
      std::uint64_t spent;
      std::uint64_t improved_at;
    };
    // With its head start, the exact search solves a small task alone, so that its steps tell the whole story.
    constexpr std::uint64_t head_start = 20'000;
    constexpr std::uint64_t patience = 3'000'000;
    std::array<Turn, 3> turns{{{&Optimiser::raise_bound, 0, 0},
                               {&Optimiser::search_locally, head_start, 0},
                               {&Optimiser::search_a_window, 10 * head_start, 0}}};
    const auto is_fruitful = [](const Turn& turn) { return turn.spent - turn.improved_at < patience; };
    while (searched_up_to() < best_cost_) {
      Budget::enforce();
      const std::optional<Stop> limit = exact_search_limit();
      if (limit && !is_fruitful(turns[1]) && !is_fruitful(turns[2])) {
        result_.stop = limit;
        return;
      }
      const bool exact_only = options_.bound_first && !limit && learner_.skipped_count() == 0;
      Turn& turn = *std::min_element(turns.begin() + (limit ? 1 : 0), exact_only ? turns.begin() + 1 : turns.end(),
                                     [](const Turn& left, const Turn& right) { return left.spent < right.spent; });
      const std::uint64_t work_before = work();
      const Cost cost_before = best_cost_;
      (this->*turn.take)();
      // A search for solutions gets a large share of the work while it finds them, and a small one after.
      const bool is_exact = &turn == turns.data();
      const bool favoured = result_.best ? is_exact || is_fruitful(turn) : !is_exact;
      turn.spent += (exact_only ? 0 : work() - work_before + 1000) * (favoured ? 1 : 4);
      turn.improved_at = best_cost_ < cost_before ? turn.spent : turn.improved_at;
    }
  }

  std::optional<Knowledge> next_optimum() {
    for (Outcome outcome = Outcome::busy; outcome != Outcome::impossible; outcome = exact_.step_among_optima()) {
      if (outcome == Outcome::optimum) {
        return exact_.candidate();
      }
      Budget::enforce();
      if ((result_.stop = exact_search_limit())) {
        break;
      }
    }
    return std::nullopt;
  }

  void choose_among_optima() {
    bool changes_vary = !space_.prices.empty();
    for (const EventId event : space_.events()) {
      changes_vary = changes_vary || ((space_.given[event] | ((*result_.best)[event] & space_.avoided[event])) &
                                      ~space_.fixed[event]) != 0;
    }
    changes_vary = changes_vary && *result_.best != space_.given;
    if (!changes_vary && options_.listed == 0) {
      return;
    }
    // The bound may have come from elsewhere, and the solver can keep to the optima only once it has proven it too.
    while (exact_.bound() < best_cost_ && !exhausted_ && !(result_.stop = exact_search_limit())) {
      Budget::enforce();
      raise_bound();
    }
    if (exact_.bound() != best_cost_) {
      result_.optima.assign(options_.listed > 0 ? 1 : 0, *result_.best);
      return;
    }
    exact_.keep_to_optima();
    if (changes_vary) {
      exact_.prefer_few_changes();
      result_.best = next_optimum().value_or(*result_.best);
    }
    for (std::optional<Knowledge> found = result_.best; found && options_.listed > 0; found = next_optimum()) {
      if (result_.optima.size() == options_.listed) {
        return;
      }
      result_.optima.push_back(*found);
      exact_.exclude(*found);
    }
    result_.all_optima =
        options_.listed > 0 && !result_.stop && learner_.cheapest_skipped().value_or(INT64_MAX) > best_cost_;
  }

  const LinkSpace& space_;
  const OptimiserOptions& options_;
  Optimum& result_;
  Learner learner_;
  ExactSearch exact_;
  LocalSearch local_;
  WindowSearch windows_;
  Cost best_cost_ = INT64_MAX;
  /// The constraints leave the exact search no candidate.
  bool exhausted_ = false;
};

} // namespace

Optimum minimise(LinkProblem& problem, const OptimiserOptions& options) {
  Optimum result;
  result.best = options.start;
  result.bound = options.bound;
  if (auto stop = until_stopped([&] { Optimiser(problem, options, result).run(); })) {
    result.stop = std::move(stop);
  }
  return result;
}

} // namespace laconic
