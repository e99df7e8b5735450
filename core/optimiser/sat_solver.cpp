#include "sat_solver.hpp"

extern "C" {
#include <picosat.h>
}

namespace laconic {

struct SatSolver::Backend {
  std::unique_ptr<PicoSAT, void (*)(PicoSAT*)> solver{picosat_init(), picosat_reset};
};

SatSolver::SatSolver() : backend_(std::make_unique<Backend>()) {
  picosat_set_global_default_phase(backend_->solver.get(), 0);
}

SatSolver::~SatSolver() = default;

Literal SatSolver::new_variable() { return picosat_inc_max_var(backend_->solver.get()); }

void SatSolver::add(const Clause& clause) {
  for (const Literal literal : clause) {
    picosat_add(backend_->solver.get(), literal);
  }
  picosat_add(backend_->solver.get(), 0);
}

SatSolver::Result SatSolver::solve(std::span<const Literal> assumptions, std::uint64_t effort) {
  for (const Literal literal : assumptions) {
    picosat_assume(backend_->solver.get(), literal);
  }
  picosat_set_propagation_limit(backend_->solver.get(), work() + effort);
  const int result = picosat_sat(backend_->solver.get(), -1);
  if (result == PICOSAT_UNKNOWN) {
    return Result::unknown;
  }
  return result == PICOSAT_SATISFIABLE ? Result::satisfiable : Result::unsatisfiable;
}

bool SatSolver::value(Literal literal) const { return picosat_deref(backend_->solver.get(), literal) > 0; }

bool SatSolver::failed(Literal assumption) const {
  return picosat_failed_assumption(backend_->solver.get(), assumption) != 0;
}

std::uint64_t SatSolver::work() const { return picosat_propagations(backend_->solver.get()); }

} // namespace laconic
