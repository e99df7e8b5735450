#pragma once

#include "../local_tasks.hpp"
#include "../verdict.hpp"
#include "real_runs.hpp"

#include <array>

namespace laconic {

/// What goes wrong in one group, at one level of its chain.
struct Trouble {
  /// By the group's own event ids.
  std::vector<Doubt> doubts{};
  /// The races that nobody settles, by the task's event ids.
  std::vector<Race> races{};
  bool too_large = false;

  bool is_none() const { return doubts.empty() && races.empty() && !too_large; }
};

/// Judges links on a task in parts, without multiplying it out.
///
/// Yes needs every group to pass, at some level of its chain. No needs a run of the whole task. The judge looks for
/// both by turns, each time with more effort. If neither comes, it builds the whole product where that is small, and
/// is otherwise undecided. It keeps what it has built, so judging many sets of links is quick.
class PartsJudge {
public:
  /// The outcome for one set of links.
  struct Inquiry {
    std::vector<RealMistake> mistakes{};
    std::vector<RealRace> races{};
    /// For each group, the level that it passes at, or the last that was tried.
    std::vector<std::size_t> levels{};
    /// The groups that have not passed.
    std::vector<std::size_t> failing{};

    bool has_real_run() const { return !mistakes.empty() || !races.empty(); }
  };

  /// The task must outlive it.
  PartsJudge(const Task& task, Mode mode);

  Groups& groups() { return groups_; }
  RealRuns& real_runs() { return real_runs_; }
  const Trouble& test(std::size_t group, std::size_t level, const LinkSet& links);
  /// Keeps the memory of `test` bounded. It ends the life of the results that `test` has returned.
  void forget_old_tests();
  /// The whole product if it has at most `most_states`, or if there is only one part. Else null.
  const Task* product(std::size_t most_states);

  /// With `for_showing`, it ends at the first few real runs, and makes them short. Otherwise it finds many.
  Inquiry inquire(const LinkSet& links, bool for_showing);

  /// `levels`, if given, gets those at which the groups passed. It is left empty if the whole product decided.
  Verdict decide(const LinkSet& links, std::vector<std::size_t>* levels = nullptr);
  /// Each agent's views of the groups at these levels, with the task's event ids.
  std::vector<LocalTask> views_of_groups(const LinkSet& links, const std::vector<std::size_t>& levels, AgentSet agents);
  /// The same for the groups that prove the team right, or for the plain groups where none do.
  std::vector<LocalTask> local_tasks(const LinkSet& links, AgentSet agents);
  Witness witness_of(const LinkSet& links, const RealRace& race);

private:
  Inquiry test_groups(const LinkSet& links);
  void widen(const LinkSet& links, std::size_t most_states, Inquiry& inquiry);
  void look_for_real_runs(const LinkSet& links, Effort effort, Inquiry& inquiry);
  Verdict find_verdict(const LinkSet& links, std::vector<std::size_t>& levels);

  const Task& task_;
  Mode mode_;
  Groups groups_;
  RealRuns real_runs_;
  std::map<std::pair<std::size_t, std::size_t>, Duties> duties_;
  std::map<std::tuple<std::size_t, std::size_t, Links>, Trouble> troubles_;
  /// The searches that found nothing, by group, events, effort and links.
  TupleTable fruitless_;
  std::optional<Task> product_;
  std::size_t product_exceeds_ = 0;
};

/// For each level of effort, the states that a group may be widened to once that search has found no real run.
inline constexpr std::array<std::size_t, 4> widest_groups{4000, 30'000, 30'000, 30'000};
/// A product up to this size is quicker to judge whole, and gives a shortest witness.
inline constexpr std::size_t tiny_product = 1000;
/// Up to this size, a verdict is never undecided and a minimum is the true one.
inline constexpr std::size_t small_product = 60'000;

} // namespace laconic
