#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace laconic {

/// A variable's number, negative for its negation.
using Literal = int;
using Clause = std::vector<Literal>;

/// An incremental SAT solver. The benchmark links another implementation of this one class.
///
/// It counts its work against the budget, and throws `std::bad_alloc` when memory runs out. After any exception it
/// may only be destroyed. A variable is false unless the search has a reason to make it true.
class SatSolver {
public:
  enum class Result : std::uint8_t { satisfiable, unsatisfiable, unknown };

  SatSolver();
  ~SatSolver();
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;

  Literal new_variable();
  void add(const Clause& clause);

  /// Gives up after about `effort` propagations; what it has learnt stays.
  Result solve(std::span<const Literal> assumptions, std::uint64_t effort);
  /// After `satisfiable`.
  bool value(Literal literal) const;
  /// After `unsatisfiable`: whether the proof used this assumption.
  bool failed(Literal assumption) const;
  /// Propagations so far.
  std::uint64_t work() const;

private:
  struct Backend;
  std::unique_ptr<Backend> backend_;
};

} // namespace laconic
