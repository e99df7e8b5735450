#include "sat_solver.hpp"

#include "../automata/budget.hpp"

#include <cstdlib>
#include <exception>
#include <utility>

extern "C" {
#include <picosat.h>
}

namespace laconic {

namespace {

/// PicoSAT's memory. Its own allocator ends the process when there is none left; this one throws. The solver is then
/// in no state to clean up after itself, so the blocks are kept in a list, and freed from here.
class SolverMemory {
public:
  SolverMemory() = default;
  SolverMemory(const SolverMemory&) = delete;
  SolverMemory& operator=(const SolverMemory&) = delete;
  ~SolverMemory() {
    for (Block* block = ends_.next; block != &ends_;) {
      std::free(std::exchange(block, block->next));
    }
  }

  static void* allocate(void* self, std::size_t size) { return resize(self, nullptr, 0, size); }
  static void release(void* self, void* data, std::size_t size) { resize(self, data, size, 0); }

  static void* resize(void* self, void* data, std::size_t /*old_size*/, std::size_t size) {
    Block& ends = static_cast<SolverMemory*>(self)->ends_;
    Block* const old = data == nullptr ? nullptr : static_cast<Block*>(data) - 1;
    const Block place = old == nullptr ? Block{&ends, ends.next} : *old;
    if (size == 0) {
      place.previous->next = place.next;
      place.next->previous = place.previous;
      std::free(old);
      return nullptr;
    }
    auto* const block = static_cast<Block*>(std::realloc(old, sizeof(Block) + size));
    if (block == nullptr) {
      throw std::bad_alloc();
    }
    *block = place;
    place.previous->next = place.next->previous = block;
    return block + 1;
  }

private:
  struct Block {
    Block* previous;
    Block* next;
  };

  Block ends_{&ends_, &ends_};
};

} // namespace

struct SatSolver::Backend {
  SolverMemory memory;
  PicoSAT* solver = picosat_minit(&memory, SolverMemory::allocate, SolverMemory::resize, SolverMemory::release);
  std::uint64_t work_counted = 0;
  std::exception_ptr stop;

  void count_work() {
    const std::uint64_t propagations = picosat_propagations(solver);
    spend(static_cast<std::size_t>(4 * (propagations - std::exchange(work_counted, propagations))));
  }

  /// PicoSAT calls this now and then while it searches, and gives up if the answer is not 0.
  static int should_stop(void* self) {
    auto& backend = *static_cast<Backend*>(self);
    try {
      backend.count_work();
    } catch (const Stopped&) {
      backend.stop = std::current_exception();
    }
    return backend.stop ? 1 : 0;
  }
};

SatSolver::SatSolver() : backend_(std::make_unique<Backend>()) {
  // picosat.h says that 0 means false and 1 true, but its code has them the other way round.
  constexpr int try_false_first = 1;
  picosat_set_global_default_phase(backend_->solver, try_false_first);
  picosat_set_interrupt(backend_->solver, backend_.get(), Backend::should_stop);
}

SatSolver::~SatSolver() = default;

Literal SatSolver::new_variable() { return picosat_inc_max_var(backend_->solver); }

void SatSolver::add(const Clause& clause) {
  spend(4 + clause.size());
  for (const Literal literal : clause) {
    picosat_add(backend_->solver, literal);
  }
  picosat_add(backend_->solver, 0);
}

SatSolver::Result SatSolver::solve(std::span<const Literal> assumptions, std::uint64_t effort) {
  for (const Literal literal : assumptions) {
    picosat_assume(backend_->solver, literal);
  }
  picosat_set_propagation_limit(backend_->solver, work() + effort);
  const int result = picosat_sat(backend_->solver, -1);
  if (backend_->stop) {
    std::rethrow_exception(backend_->stop);
  }
  backend_->count_work();
  if (result == PICOSAT_UNKNOWN) {
    return Result::unknown;
  }
  return result == PICOSAT_SATISFIABLE ? Result::satisfiable : Result::unsatisfiable;
}

bool SatSolver::value(Literal literal) const { return picosat_deref(backend_->solver, literal) > 0; }

bool SatSolver::failed(Literal assumption) const {
  return picosat_failed_assumption(backend_->solver, assumption) != 0;
}

std::uint64_t SatSolver::work() const { return picosat_propagations(backend_->solver); }

} // namespace laconic
