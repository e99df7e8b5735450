#pragma once

#include "run_search.hpp"
#include "walks.hpp"

namespace laconic {

/// A real run after which the task forbids `event`, and every gatekeeper enables it.
struct RealMistake {
  EventId event = no_event;
  Trace trace;
  /// Each gatekeeper knows no event of one of these. That is why it cannot tell the run from one that allows `event`.
  std::vector<std::vector<EventId>> confusions;
};

/// A real run after which two events race.
struct RealRace {
  Trace trace;
  /// If `difference` is empty, `second` cannot follow `first`. Otherwise it can follow only one of their orders.
  EventId first = no_event;
  EventId second = no_event;
  Trace difference;
};

/// How hard to look, and whether the run is to be shown, and so must be short.
struct Effort {
  unsigned level = 0;
  bool short_run = false;
};

/// Turns what goes wrong in a group into runs of the whole task. It may find none although there are some.
class RealRuns {
public:
  explicit RealRuns(Groups& groups)
      : groups_(groups), stepper_(groups.stepper()), walks_(stepper_, groups.task().events.size()) {}

  /// The walks, made as long as this level of effort calls for.
  const Walks& walks(unsigned level);

  /// A run on which the gatekeepers of `event`, with these alphabets, enable it where the group forbids it.
  std::optional<RealMistake> find_mistake(std::size_t group, EventId event, const std::vector<EventSet>& alphabets,
                                          Effort effort);
  /// A run to where the group's race is a race of the whole task.
  std::optional<RealRace> find_race(std::size_t group, const Race& race, Effort effort);
  /// A run after which `plant` allows the event, and the group forbids it.
  std::optional<Trace> find_obstruction(std::size_t group, EventId event, const Stepper& plant);

private:
  struct Found {
    std::uint32_t sample;
    Plan plan;
  };

  RunGoal goal_in(std::size_t group, const std::function<bool(StateId)>& wanted) const;
  RunGoal forbidding(std::size_t group, EventId event) const;
  std::vector<std::uint32_t> starts(const RunSearch& search, EventId event, unsigned level);
  std::optional<Found> find(const RunSearch& search, EventId event, Effort effort, std::size_t run_count);
  void narrow(RunGoal goal, Found& found) const;
  std::optional<RealRace> race_at(Stepper::State state, const Race& race) const;

  Groups& groups_;
  const Stepper& stepper_;
  Walks walks_;
};

} // namespace laconic
