#include "blame.hpp"

#include "../automata/budget.hpp"
#include "encoding.hpp"

namespace laconic {
namespace {

LinkSpace without_bans(LinkSpace space) {
  for (const EventId event : space.events()) {
    space.open[event] |= space.banned[event];
  }
  return space;
}

class BanTester {
public:
  explicit BanTester(Learner& learner) : learner_(learner), encoding_(without_bans(learner.space()), solver_) {}

  /// When the result is `unsatisfiable`, `banned` is cut down to the links that the proof needs.
  SatSolver::Result test(Links& banned) {
    constexpr std::uint64_t effort = 200'000;
    constexpr std::size_t most_skipped = 8;
    Clause assumptions;
    for (const Link link : banned) {
      assumptions.push_back(-encoding_.variable(link));
    }
    while (learner_.skipped_count() <= most_skipped) {
      Budget::enforce();
      const SatSolver::Result result = solver_.solve(assumptions, effort);
      if (result == SatSolver::Result::unsatisfiable) {
        if (learner_.cheapest_skipped()) {
          break;
        }
        std::erase_if(banned, [this](Link link) { return !solver_.failed(-encoding_.variable(link)); });
        return result;
      }
      if (result == SatSolver::Result::satisfiable) {
        const std::vector<std::uint32_t> broken =
            learner_.objections(model_ = encoding_.model(), Learner::Obeys::all_but_cautious);
        if (broken.empty()) {
          return result;
        }
        for (const std::uint32_t index : broken) {
          encoding_.add(learner_.constraints()[index]);
        }
      }
    }
    return SatSolver::Result::unknown;
  }

  const Knowledge& model() const { return model_; }

private:
  Learner& learner_;
  SatSolver solver_;
  Encoding encoding_;
  Knowledge model_;
};

} // namespace

void check_feasibility(Learner& learner, Feasibility& result) {
  BanTester tester(learner);
  Links banned = links_in(learner.space().banned);
  const SatSolver::Result with_all = tester.test(banned);
  if (with_all == SatSolver::Result::satisfiable) {
    result.links = tester.model();
  } else if (with_all == SatSolver::Result::unsatisfiable) {
    result = {.links = {}, .impossible = true, .blame = banned};
  }
  for (const Link spared : Links(result.blame)) {
    Links rest = result.blame;
    if (std::erase(rest, spared) == 1 && tester.test(rest) == SatSolver::Result::unsatisfiable) {
      result.blame = std::move(rest);
    }
  }
}

} // namespace laconic
