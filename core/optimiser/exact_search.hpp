#pragma once

#include "../solve/refuter.hpp"
#include "core_guided.hpp"
#include "encoding.hpp"

namespace laconic {

/// Minimises the cost of the open links of a space, by cores, under every constraint that the refuter knows.
class ExactSearch {
public:
  enum class Outcome : std::uint8_t { busy, bound_rose, refuted, optimum, impossible };

  ExactSearch(const Task& task, const LinkSpace& space, Refuter& refuter);

  /// Does a bounded amount of work. After `refuted` and `optimum`, `candidate` has the links.
  Outcome step() { return step(costs_); }
  const Knowledge& candidate() const { return candidate_; }
  /// Counts the fixed links too.
  Cost bound() const { return fixed_cost_ + costs_.bound(); }
  /// After `bound_rose`: the events whose links made it rise.
  std::vector<EventId> events_of_last_core() const { return costs_.events_of_last_core(); }
  std::uint64_t work() const { return solver_.work() + encoding_.clauses().size(); }

  // These are for choosing among the optima, once `bound` is known to be reached.

  /// From here on, only sets that cost just the bound are candidates.
  void keep_to_optima();
  /// Makes `step_among_optima` look for the fewest changes to the task's own links.
  void prefer_few_changes();
  Outcome step_among_optima() { return step(*preference_); }
  /// Rules out these links, and ends the preference.
  void exclude(const LinkSet& links);

private:
  Outcome step(CoreGuided& goal);
  void price_new_links();
  void add_shortcuts(const Constraint& constraint);

  const Task& task_;
  LinkSpace space_;
  Refuter& refuter_;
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
