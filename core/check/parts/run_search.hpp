#pragma once

#include "groups.hpp"

namespace laconic {

/// One move of some of the runs that are searched side by side. Bit 0 is the real run, and the others are imagined.
struct JointMove {
  EventId event;
  std::uint32_t runs;

  bool has_run(std::size_t run) const { return ((runs >> run) & 1U) != 0; }
};

using Plan = std::vector<JointMove>;

/// What to search for: a real run, and for each alphabet an imagined run that looks the same through it.
/// All are runs of the whole task.
struct RunGoal {
  std::vector<EventSet> alphabets{};
  /// The imagined runs must end where this event is allowed. Without any, the real run must, as for `also_allowed`.
  EventId allowed = no_event;
  EventId also_allowed = no_event;
  /// The real run must end in a state of this group whose `distance` is 0.
  const Group* group = nullptr;
  std::vector<std::uint32_t> distance{};
  /// A last condition on the real run's end; may be empty.
  std::function<bool(Evaluator::State)> accepts{};
};

/// Looks for runs of a task that is too large to build. It may miss them, but what it finds is real.
///
/// The method is best-first width search (Lipovetzky and Geffner 2017). Each state has an estimate of its distance to
/// the goal, from the distances inside single parts. A state is kept only if it is the first with that estimate in
/// which some two parts are in those two states. That leaves few states, and skips the many orders in which unrelated
/// machines can move.
class RunSearch {
public:
  RunSearch(const Evaluator& evaluator, RunGoal goal);

  /// The `runs` of a move that all take together.
  std::uint32_t all_runs() const { return (1U << run_count()) - 1; }
  /// The estimate where all runs are in this one state.
  std::uint32_t estimate_at(Evaluator::State state) const;
  /// The moves from where all runs are in `start`. It looks at no more than `most_states`.
  std::optional<Plan> find(Evaluator::State start, std::size_t most_states) const;
  /// Leaves out moves for as long as the rest still reaches the goal.
  Plan shortened(Evaluator::State start, Plan plan) const;

  /// The events that the imagined run with this index and the real run do not take together, in rising order.
  static std::vector<EventId> confusion_of(const Plan& plan, std::size_t imagined);

private:
  /// A part that can satisfy a need, with its distance to doing so from each state.
  struct Way {
    PartId part;
    std::vector<std::uint32_t> distance;
  };
  /// Something that an event needs in order to be allowed. Any one way is enough.
  using Need = std::vector<Way>;
  class Search;

  void add_needs(EventId event);
  std::size_t run_count() const { return goal_.alphabets.size() + 1; }
  Evaluator::State run_in(Evaluator::State all, std::size_t run) const {
    return all.subspan(run * evaluator_.part_count(), evaluator_.part_count());
  }
  JointState all_in(Evaluator::State start) const;
  std::uint32_t estimate_of_needs(Evaluator::State state) const;
  std::uint32_t estimate(Evaluator::State all) const;
  bool is_goal(Evaluator::State all) const;
  bool can_take(Evaluator::State all, JointMove move) const;
  void take(JointState& all, JointMove move) const;

  const Evaluator& evaluator_;
  RunGoal goal_;
  std::vector<Need> needs_;
};

} // namespace laconic
