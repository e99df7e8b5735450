#pragma once

#include "exact_view.hpp"
#include "near_misses.hpp"

#include <optional>

namespace laconic {

/// What two events do to each other, in some reachable state.
struct Interplay {
  EventId first = no_event;
  EventId second = no_event;
  /// Whether `first` is allowed depends on whether `second` has just happened; and the other way round.
  bool first_depends = false;
  bool second_depends = false;
  /// Both are allowed, and one rules the other out.
  bool is_choice = false;
  /// They can happen in one order, and not in the other.
  bool has_one_order = false;
  /// If none of the above holds for their order: a state from which both orders are possible, and end apart.
  std::optional<JointState> orders_diverge{};
};

/// Questions about all reachable states of a system. It holds BuDDy for as long as it lives.
class ReachableSet {
public:
  /// With `trusts_plants`, an event counts as ruled out only where the plants allow it.
  ReachableSet(const Evaluator& evaluator, bool trusts_plants);

  const std::vector<PartId>& order() const { return space_.parts(); }
  /// How many combinations of the states of these parts are reachable.
  double count_of(const Piece& piece) const;
  /// Whether the event is allowed, or is refused, in some reachable state with the piece's parts as they are.
  MoveTest sometimes_allowed(const Piece& piece) const;
  MoveTest sometimes_refused(const Piece& piece) const;
  /// Where the team must refuse the event. It is right for the reachable states only.
  Bdd refused(EventId event) const;

  /// Of the pairs that are `wanted` and have any, in order.
  std::vector<Interplay> interplay(const std::function<bool(EventId, EventId)>& wanted) const;
  /// A run to where `cause` can happen, and then rules out `effect`.
  std::optional<Trace> run_to_choice(EventId cause, EventId effect) const;
  bool has_a_say(EventId cause, EventId effect) const { return space_.has_a_say(cause, effect); }
  const NearMisses& near_misses(EventId event) const;
  std::optional<ExactView> view_through(const std::vector<EventId>& seen, std::size_t most_states) const {
    return laconic::view_through(space_, seen, most_states);
  }
  Trace run_to(const JointState& state) const;

private:
  std::vector<PartId> outside(const Piece& piece) const;
  MoveTest sometimes(const Piece& piece, const std::function<Bdd(EventId)>& where) const;
  Bdd influence(EventId cause, EventId effect, bool allows) const;
  Bdd diverging(EventId one, EventId other) const;

  StateSpace space_;
  std::optional<Evaluator> plant_;
  Bdd reachable_;
  mutable RunFinder runs_;
  mutable std::map<EventId, NearMisses> near_misses_;
};

} // namespace laconic
