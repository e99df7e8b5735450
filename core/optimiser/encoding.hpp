#pragma once

#include "constraint.hpp"
#include "sat_solver.hpp"

namespace laconic {

/// Constraints as clauses, over one variable for each open link that they mention.
///
/// A refusal is a choice among agents, each of which needs two things: the event and a clue. A further variable stands
/// for "this agent has both" (Tseitin's encoding, in the one direction that is needed), and constraints share it.
class Encoding {
public:
  /// `record`, if given, receives a copy of every clause.
  Encoding(LinkSpace space, SatSolver& solver, std::vector<Clause>* record = nullptr)
      : space_(std::move(space)), solver_(solver), record_(record) {}

  void add(const Constraint& constraint);
  /// The variable of an open link, made on first use.
  Literal variable(Link link);
  /// The links that have a variable, in the order they got one. The others are never chosen.
  const std::vector<std::pair<Link, Literal>>& variables() const { return ordered_; }
  /// The solver's last model.
  Knowledge model() const;

  std::size_t clause_count() const { return clause_count_; }

private:
  /// Stand-ins for what is already decided; negation swaps them.
  static constexpr Literal always = INT32_MAX;
  static constexpr Literal never = -always;

  Literal knows(EventId event, AgentId agent);
  Literal knows_with_clue(const Constraint& constraint, AgentId agent, Clause& options);
  void emit(Clause clause);

  LinkSpace space_;
  SatSolver& solver_;
  std::vector<Clause>* record_;
  std::map<Link, Literal> variables_;
  std::vector<std::pair<Link, Literal>> ordered_;
  std::map<Clause, Literal> conjunctions_;
  std::size_t clause_count_ = 0;
};

} // namespace laconic
