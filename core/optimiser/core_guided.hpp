#pragma once

#include "../task/team.hpp"
#include "totalizer.hpp"

namespace laconic {

/// Raises a lower bound on the total weight of the true penalty literals. Clauses and penalties may be added between
/// steps.
///
/// The method is OLL, named after the solver that introduced it (Andres, Kaufmann, Matheis and Schaub 2012; for MaxSAT,
/// Morgado, Dodaro and Marques-Silva 2014). Ask the SAT solver for a model in which no penalty is true. If there is
/// none, the solver names a core: some penalties of which at least one must be true. So the bound rises by their least
/// weight. The core is then relaxed: its penalties are replaced by a new one for "at least two of them are true", later
/// by one for "at least three", and so on.
///
/// Invariant: in every model, cost = `bound()` + the weights of the remaining penalties that are true (or more, while
/// cores wait to be relaxed). So a model in which none is true costs exactly the bound.
class CoreGuided {
public:
  enum class Outcome : std::uint8_t {
    core,       ///< The bound rose.
    model,      ///< The solver holds a model. See `is_tight`.
    busy,       ///< Its share of effort ran out; call again.
    impossible, ///< The clauses have no model.
  };

  explicit CoreGuided(SatSolver& solver) : solver_(solver) {}

  void add_penalty(Literal literal, Cost weight);
  /// Gives each of the literals the same weight, as penalties for "at least one is true", "at least two" and so on.
  /// Cores then say how many are true, not which, and are far smaller.
  /// The solver tries penalties of higher `urgency` first, so cores form around them.
  /// Returns literals that can stand for "one of them is true" in a clause.
  Clause add_alike_penalties(EventId event, const Clause& literals, Cost weight, std::uint32_t urgency);
  Outcome step();
  Cost bound() const { return bound_; }
  /// After `Outcome::core`.
  std::vector<EventId> events_of_last_core() const { return events_of(waiting_.back()); }

  /// Whether the last model costs exactly the bound.
  bool is_tight() const;
  /// After a model that is not tight: takes in the penalties that were set aside.
  void tighten();
  /// Rules out every model that costs more than the bound.
  void harden();

private:
  struct Penalty {
    Literal literal;
    Cost weight;
    /// For the output of a totalizer: which one, and the count it stands for.
    std::uint32_t sum;
    std::size_t count;
    std::uint32_t urgency;
  };
  struct Sum {
    Totalizer counter;
    /// The events whose links it counts.
    std::vector<EventId> events;
  };
  struct Core {
    std::vector<std::size_t> penalties;
    Cost weight;
  };

  SatSolver::Result try_without(const std::vector<std::size_t>& penalties, std::uint64_t effort);
  void keep_failed(std::vector<std::size_t>& penalties) const;
  void shrink(std::vector<std::size_t>& core, std::uint64_t effort);
  std::vector<EventId> events_of(const Core& core) const;
  void relax_cores();
  void add_count(std::uint32_t sum, std::size_t count, Cost weight, std::uint32_t urgency);

  SatSolver& solver_;
  std::vector<Penalty> penalties_;
  std::vector<Sum> sums_;
  std::map<std::pair<std::uint32_t, std::size_t>, std::size_t> penalty_of_count_;
  std::vector<Core> waiting_;
  Cost bound_ = 0;
  std::uint32_t resume_at_ = UINT32_MAX;
  std::uint64_t effort_ = 0;
  std::uint64_t work_at_last_core_ = 0;
  /// Lighter penalties are set aside for now, so that early cores are heavy.
  Cost least_weight_ = 0;
};

} // namespace laconic
