#include "core/optimiser/sat_solver.hpp"

#include <cadical.hpp>

namespace laconic {

/// CaDiCaL does not tell its propagations, so work is estimated from its conflicts and the size of each call.
struct SatSolver::Backend : CaDiCaL::Learner {
  static constexpr std::uint64_t propagations_per_conflict = 200;
  CaDiCaL::Solver solver;
  int variables = 0;
  std::uint64_t work = 0;

  bool learning(int /*size*/) override {
    work += propagations_per_conflict;
    return false;
  }
  void learn(int /*literal*/) override {}
};

SatSolver::SatSolver() : backend_(std::make_unique<Backend>()) {
  backend_->solver.set("phase", 0);
  backend_->solver.set("quiet", 1);
  backend_->solver.connect_learner(backend_.get());
}

SatSolver::~SatSolver() = default;

Literal SatSolver::new_variable() {
  backend_->solver.reserve(++backend_->variables);
  return backend_->variables;
}

void SatSolver::add(const Clause& clause) {
  for (const Literal literal : clause) {
    backend_->solver.add(literal);
  }
  backend_->solver.add(0);
}

SatSolver::Result SatSolver::solve(std::span<const Literal> assumptions, std::uint64_t effort) {
  for (const Literal literal : assumptions) {
    backend_->solver.assume(literal);
  }
  backend_->solver.limit("conflicts", static_cast<int>(effort / Backend::propagations_per_conflict));
  const int result = backend_->solver.solve();
  backend_->work += result == 10 ? static_cast<std::uint64_t>(backend_->variables) : 10 * assumptions.size();
  return result == 0 ? Result::unknown : (result == 10 ? Result::satisfiable : Result::unsatisfiable);
}

bool SatSolver::value(Literal literal) const { return backend_->solver.val(literal) > 0; }

bool SatSolver::failed(Literal assumption) const { return backend_->solver.failed(assumption); }

std::uint64_t SatSolver::work() const { return backend_->work; }

} // namespace laconic
