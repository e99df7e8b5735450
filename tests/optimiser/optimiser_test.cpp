#include "core/optimiser/learner.hpp"
#include "core/optimiser/optimiser.hpp"
#include "core/optimiser/sat_solver.hpp"

#include "tests/support/catch.hpp"

namespace laconic::testing {
namespace {

/// No task at all: one agent must hear event 0 or both of 1 and 2. Hearing 0 costs 1, and the others 2 each.
class Riddle : public LinkProblem {
public:
  explicit Riddle(std::optional<Knowledge> too_large) : too_large_(std::move(too_large)) {}

  const LinkSpace& space() const override { return space_; }
  void begin(ConstraintPool& /*pool*/) override {}
  std::uint64_t work() const override { return 0; }

  Judgement judge(const Knowledge& knows, ConstraintPool& pool) override {
    if (knows == too_large_) {
      return Judgement::unknown;
    }
    for (const EventId other : {EventId{1}, EventId{2}}) {
      if ((knows[0] | knows[other]) == 0) {
        pool.add({.kind = Constraint::Kind::change, .clues = {{EventId{0}, 1}, {other, 1}}});
        return Judgement::fails;
      }
    }
    return Judgement::works;
  }

private:
  Knowledge none_{0, 0, 0};
  LinkSpace space_{.agent_count = 1,
                   .owned = none_,
                   .fixed = none_,
                   .open = {1, 1, 1},
                   .banned = none_,
                   .given = none_,
                   .avoided = none_,
                   .prices = {{{EventId{1}, AgentId{0}}, 2 * unit_cost}, {{EventId{2}, AgentId{0}}, 2 * unit_cost}}};
  std::optional<Knowledge> too_large_;
};

} // namespace

TEST_CASE("the optimiser needs only a judge") {
  Riddle problem(std::nullopt);
  const Optimum optimum = minimise(problem, {.listed = 5});
  CHECK(optimum.optima == std::vector<Knowledge>{{1, 0, 0}});
  CHECK(optimum.bound == unit_cost);
  CHECK(optimum.all_optima);
  CHECK_FALSE(optimum.stop);
}

TEST_CASE("a candidate that is too large to judge is skipped, and caps the bound") {
  Riddle problem(Knowledge{1, 0, 0});
  const Optimum optimum = minimise(problem, {.listed = 5});
  CHECK(problem.space().cost(optimum.best.value()) == 3 * unit_cost);
  CHECK(optimum.bound == unit_cost);
  CHECK(optimum.optima.empty());
  CHECK(optimum.stop.value().reason == Stop::Reason::size);
}

TEST_CASE("a skipped candidate that a later constraint refutes no longer counts") {
  Riddle problem(Knowledge{0, 0, 0});
  Learner learner(problem);
  CHECK_FALSE(learner.accepts({0, 0, 0}));
  CHECK(learner.cheapest_skipped() == 0);
  CHECK_FALSE(learner.accepts({0, 1, 0}));
  CHECK_FALSE(learner.cheapest_skipped());
}

TEST_CASE("the SAT solver leaves a variable false unless it must be true") {
  SatSolver solver;
  Clause any;
  for (int count = 0; count < 8; ++count) {
    any.push_back(solver.new_variable());
  }
  solver.add(any);
  REQUIRE(solver.solve({}, 1000) == SatSolver::Result::satisfiable);
  CHECK(std::count_if(any.begin(), any.end(), [&solver](Literal literal) { return solver.value(literal); }) == 1);
}

TEST_CASE("the budget stops the SAT solver inside one call") {
  // Twelve pigeons in eleven holes: the proof takes hours.
  constexpr int holes = 11;
  SatSolver solver;
  std::vector<Clause> places(holes + 1);
  for (Clause& pigeon : places) {
    for (int hole = 0; hole < holes; ++hole) {
      pigeon.push_back(solver.new_variable());
      for (const Clause* other = places.data(); other != &pigeon; ++other) {
        solver.add({-pigeon.back(), -(*other)[hole]});
      }
    }
    solver.add(pigeon);
  }
  const Budget budget({.work = 100'000});
  CHECK_THROWS_AS(solver.solve({}, std::uint64_t{1} << 40U), Stopped);
  CHECK(budget.spent() < 300'000);
}

} // namespace laconic::testing
