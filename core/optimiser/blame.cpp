#include "blame.hpp"

#include "encoding.hpp"

namespace laconic {
namespace {

class BanTester {
public:
  BanTester(Run& run, Refuter& refuter)
      : run_(run), refuter_(refuter), encoding_(LinkSpace(run.task(), run.options().keep_links, {}), solver_) {}

  /// When the result is `unsatisfiable`, `banned` is cut down to the links that the proof needs.
  SatSolver::Result test(Links& banned) {
    constexpr std::uint64_t effort = 200'000;
    Clause assumptions;
    for (const Link link : banned) {
      assumptions.push_back(-encoding_.variable(link));
    }
    while (!run_.should_stop()) {
      const SatSolver::Result result = solver_.solve(assumptions, effort);
      if (result == SatSolver::Result::unsatisfiable) {
        std::erase_if(banned, [this](Link link) { return !solver_.failed(-encoding_.variable(link)); });
        return result;
      }
      if (result == SatSolver::Result::satisfiable) {
        const std::vector<std::uint32_t> broken = refuter_.objections(model_ = encoding_.model());
        if (broken.empty()) {
          return result;
        }
        for (const std::uint32_t index : broken) {
          encoding_.add(refuter_.constraints()[index]);
        }
      }
    }
    return SatSolver::Result::unknown;
  }

  const Knowledge& model() const { return model_; }

private:
  Run& run_;
  Refuter& refuter_;
  SatSolver solver_;
  Encoding encoding_;
  Knowledge model_;
};

} // namespace

Feasibility check_feasibility(Run& run, Refuter& refuter) {
  const Team& team = run.task().team;
  Links banned = team.forbidden.without(team.owned).list();
  for (const Link link : banned) {
    if (run.options().keep_links && team.links.contains(link)) {
      return {{}, {link}};
    }
  }
  BanTester tester(run, refuter);
  const SatSolver::Result result = tester.test(banned);
  if (result != SatSolver::Result::unsatisfiable) {
    return result == SatSolver::Result::unknown ? Feasibility{} : Feasibility{links_of(run.task(), tester.model()), {}};
  }
  for (const Link spared : Links(banned)) {
    Links rest = banned;
    if (std::erase(rest, spared) == 0) {
      continue;
    }
    const SatSolver::Result without = tester.test(rest);
    banned = without == SatSolver::Result::unsatisfiable ? rest : banned;
    run.solution().stopped_early = without == SatSolver::Result::unknown;
  }
  return {{}, banned};
}

} // namespace laconic
