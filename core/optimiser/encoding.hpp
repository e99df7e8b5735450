#pragma once

#include "constraint.hpp"
#include "sat_solver.hpp"

namespace laconic {

/// Constraints as clauses, over one variable for each open link that they mention.
class Encoding {
public:
  Encoding(LinkSpace space, SatSolver& solver) : space_(std::move(space)), solver_(solver) {}

  void add(const Constraint& constraint);
  /// The variable of an open link, made on first use.
  Literal variable(Link link);
  /// The links that have a variable, in the order they got one. The others are never chosen.
  const std::vector<std::pair<Link, Literal>>& variables() const { return ordered_; }
  /// The solver's last model.
  Knowledge model() const;

  /// Everything that `add` has given the solver.
  const std::vector<Clause>& clauses() const { return clauses_; }

private:
  /// Stand-ins for what is already decided; negation swaps them.
  static constexpr Literal always = INT32_MAX;
  static constexpr Literal never = -always;

  Literal knows(EventId event, AgentId agent);
  Literal knows_with_clue(const Constraint& constraint, AgentId agent, Clause& options);
  void emit(Clause clause);

  LinkSpace space_;
  SatSolver& solver_;
  std::map<Link, Literal> variables_;
  std::vector<std::pair<Link, Literal>> ordered_;
  std::map<Clause, Literal> conjunctions_;
  std::vector<Clause> clauses_;
};

} // namespace laconic
