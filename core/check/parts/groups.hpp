#pragma once

#include "../../task/stepper.hpp"
#include "../conditions/clashes.hpp"
#include "../network/doubts.hpp"
#include "../network/races.hpp"

#include <deque>

namespace laconic {

/// A piece of a task in parts, multiplied out as a small task of its own. It has every run of the whole task, cut to
/// its events, and perhaps more. Its task numbers those events from 0, and keeps the agents' ids.
struct Group {
  Piece piece;
  Task task;
  JointStates states;

  /// `no_event` for an event that it lacks.
  EventId local(EventId event) const;
  EventId global(EventId local_event) const { return piece.events[local_event]; }
  LinkSet cut(const LinkSet& links) const;
};

/// The groups of a task in parts: each part alone, and each clause of a rule with the parts that it names.
///
/// The task is the product of its groups, and each answers for the moves that its own part or clause forbids. If some
/// gatekeeper refuses each of those, knowing only the group, then the team is right. The converse fails, because a
/// group has runs that other parts prevent. So each group has a chain of wider groups, which take in its neighbours,
/// those most closely tied to it first. The chain does not depend on the links, so a verdict can be repeated.
class Groups {
public:
  /// The task must outlive it.
  explicit Groups(const Task& task);

  const Task& task() const { return task_; }
  const Stepper& stepper() const { return stepper_; }
  std::size_t size() const { return chains_.size(); }
  /// Such as "the part Buffer", or "the rule on line 12".
  std::string name(std::size_t index) const;
  /// Whether it is a wish, as opposed to a plant or an `assume` line.
  bool is_wish(std::size_t index) const;

  /// The group itself at level 0, and wider ones after. Null past the end of the chain, and where it would have more
  /// than `most_states`.
  const Group* at(std::size_t index, std::size_t level = 0, std::size_t most_states = 200'000);

  // These are about groups that `at` has returned.

  /// Whether the group's own part or clause forbids the event in a state of level 0, by local ids.
  bool forbids(std::size_t index, StateId state, EventId event) const;
  /// What the group answers for, seen from one level of its chain. Under delay, states with one future share a class.
  Duties duties(std::size_t index, std::size_t level, bool under_delay) const;
  /// The group's races whose events are both enabled at that level, with the task's event ids.
  const std::vector<Race>& races(std::size_t index, std::size_t level);

  /// The union of the groups' clashes, in order, with the task's event ids.
  std::vector<Clash> clashes();

private:
  struct Level {
    std::shared_ptr<const Group> group;
    std::optional<std::vector<Race>> races{};
  };
  struct Chain {
    Piece base;
    /// One of these two is set, except for the group of the events that are in no part.
    PartId part = no_part;
    std::uint32_t clause = no_index;
    std::deque<Level> levels{};
    /// The next level has more states than this.
    std::size_t next_exceeds = 0;
  };

  std::shared_ptr<const Group> build(const Piece& piece, std::size_t most_states);
  std::shared_ptr<const Group> build_wider(const Chain& chain, std::size_t most_states);
  std::vector<StateId> base_states(const Chain& chain, const Group& wide) const;

  const Task& task_;
  Stepper stepper_;
  std::vector<Chain> chains_;
  /// Chains often meet, so each piece is built once.
  std::map<std::vector<std::uint32_t>, std::shared_ptr<const Group>> built_;
};

} // namespace laconic
