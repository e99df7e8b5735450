#pragma once

#include "core_guided.hpp"
#include "encoding.hpp"
#include "learner.hpp"

namespace laconic {

/// Finds the cheapest open links of a space that satisfy the constraints known so far, and has them judged. If they
/// fail, more constraints are known, and it goes on. The first that work are an optimum, since nothing cheaper
/// satisfies even those constraints. This is counterexample-guided search, with `CoreGuided` for the minimum.
class ExactSearch {
public:
  enum class Outcome : std::uint8_t { busy, bound_rose, refuted, optimum, impossible };

  ExactSearch(const LinkSpace& space, Learner& learner, Learner::Obeys obeys);

  /// Does a bounded amount of work. After `refuted` and `optimum`, `candidate` has the links.
  Outcome step() { return step(costs_); }
  const Knowledge& candidate() const { return candidate_; }
  /// Counts the fixed links too.
  Cost bound() const { return fixed_cost_ + costs_.bound(); }
  /// After `bound_rose`: the events whose links made it rise.
  std::vector<EventId> events_of_last_core() const { return costs_.events_of_last_core(); }
  std::uint64_t work() const { return solver_.work() + encoding_.clause_count(); }
  std::size_t clause_count() const { return encoding_.clause_count(); }

  // These are for choosing among the optima, once `bound` is known to be reached.

  /// From here on, only sets that cost just the bound are candidates.
  void keep_to_optima();
  /// Makes `step_among_optima` look for the fewest changes to the given links.
  void prefer_few_changes();
  Outcome step_among_optima() { return step(*preference_); }
  /// Rules out these links, and ends the preference.
  void exclude(const Knowledge& knows);

private:
  Outcome step(CoreGuided& goal);
  void price_new_links();
  void add_shortcuts(const Constraint& constraint);

  LinkSpace space_;
  Learner& learner_;
  Learner::Obeys obeys_;
  SatSolver solver_;
  Encoding encoding_;
  CoreGuided costs_;
  std::optional<CoreGuided> preference_;
  Cost fixed_cost_;
  Knowledge candidate_;
  std::size_t encoded_ = 0;
  std::size_t priced_ = 0;
  /// For each event that is priced: literals for "somebody hears it".
  std::vector<Clause> heard_;
};

} // namespace laconic
