#include "reachable_set.hpp"

#include "../automata/budget.hpp"

#include "../task/variables.hpp"
#include <set>

namespace laconic {

ReachableSet::ReachableSet(const Evaluator& evaluator, bool trusts_plants)
    : space_(evaluator, order_of_parts(evaluator)),
      plant_(trusts_plants ? std::optional(evaluator.cut_to(evaluator.plant())) : std::nullopt),
      reachable_(reachable_states(space_)), runs_(space_, space_.events(), reachable_) {}

std::vector<PartId> ReachableSet::outside(const Piece& piece) const {
  std::vector<PartId> others = order();
  std::erase_if(others, [&piece](PartId part) { return position_in(piece.parts, part) != no_part; });
  return others;
}

double ReachableSet::count_of(const Piece& piece) const {
  const std::vector<PartId> others = outside(piece);
  return space_.count(space_.forgetting(reachable_, others) & space_.where(others, space_.evaluator().start()));
}

MoveTest ReachableSet::sometimes(const Piece& piece, const std::function<Bdd(EventId)>& where) const {
  const Bdd others = space_.variables_of(outside(piece));
  std::map<EventId, Bdd> sets;
  for (const EventId event : piece.events) {
    sets[event] =
        position_in(space_.events(), event) == no_event ? Bdd() : reachable_.and_forgetting(where(event), others);
  }
  return [this, sets = std::move(sets)](Evaluator::State state, EventId event) {
    return space_.has(sets.at(event), state);
  };
}

MoveTest ReachableSet::sometimes_allowed(const Piece& piece) const {
  return sometimes(piece, [this](EventId event) { return space_.enabled(event); });
}

MoveTest ReachableSet::sometimes_refused(const Piece& piece) const {
  return sometimes(piece, [this](EventId event) { return refused(event); });
}

Bdd ReachableSet::refused(EventId event) const {
  return (plant_ ? space_.enabled(*plant_, event) : Bdd::everything()) - space_.enabled(event);
}

Bdd ReachableSet::influence(EventId cause, EventId effect, bool allows) const {
  const Bdd& allowed = space_.enabled(effect);
  const Bdd not_allowed = refused(effect);
  return (allows ? not_allowed : allowed) & space_.step(Direction::backwards, cause, allows ? allowed : not_allowed);
}

Bdd ReachableSet::diverging(EventId one, EventId other) const {
  Bdd apart;
  std::vector<PartId> moved = space_.moved_by(one);
  append(moved, space_.moved_by(other));
  sort_unique(moved);
  for (const PartId part : moved) {
    const std::vector<Part::Update>& updates = space_.evaluator().updates(part);
    if (update_on(updates, one) != nullptr || update_on(updates, other) != nullptr) {
      const auto before = [this](EventId first, EventId second, const Bdd& set) {
        return space_.step(Direction::backwards, first, space_.step(Direction::backwards, second, set));
      };
      // Two states differ in some bit.
      const std::size_t count = space_.evaluator().automaton(part).state_count();
      for (std::size_t bit = 1; bit < count; bit *= 2) {
        std::vector<bool> has_bit;
        for (std::size_t state = 0; state < count; ++state) {
          has_bit.push_back((state & bit) != 0);
        }
        const Bdd ends = space_.where(part, has_bit);
        apart |= before(one, other, ends) ^ before(other, one, ends);
      }
      continue;
    }
    const Automaton& automaton = space_.evaluator().automaton(part);
    std::vector<bool> ends_apart;
    for (const StateId state : IdRange<StateId>(
             contains(space_.moved_by(one), part) && contains(space_.moved_by(other), part) ? automaton.state_count()
                                                                                            : 0)) {
      ends_apart.push_back(automaton.after(state, Trace{one, other}) != automaton.after(state, Trace{other, one}));
    }
    apart |= space_.where(part, ends_apart);
  }
  return apart;
}

std::vector<Interplay> ReachableSet::interplay(const std::function<bool(EventId, EventId)>& wanted) const {
  std::map<PartId, std::vector<EventId>> movers;
  for (const EventId event : space_.events()) {
    for (const PartId part : space_.moved_by(event)) {
      movers[part].push_back(event);
    }
  }
  std::set<std::pair<EventId, EventId>> pairs;
  for (const EventId effect : space_.events()) {
    for (const PartId part : space_.concerned_by(effect)) {
      spend(4 * movers[part].size());
      for (const EventId cause : movers[part]) {
        if (wanted(cause, effect)) {
          pairs.insert(std::minmax(cause, effect));
        }
      }
    }
  }

  std::vector<Interplay> found;
  for (const auto& [first, second] : pairs) {
    const auto occurs = [this](const Bdd& set) { return set.meets(reachable_); };
    const Bdd in_order = space_.step(Direction::backwards, first, space_.enabled(second));
    const Bdd reversed = space_.step(Direction::backwards, second, space_.enabled(first));
    // `both` is where `effect` can follow `cause`. Beside trusted plants, not being allowed is more than being refused.
    const auto turns = [&](EventId cause, EventId effect, const Bdd& both, bool allows) {
      if (plant_) {
        return occurs(influence(cause, effect, allows));
      }
      return occurs(allows ? both - space_.enabled(effect) : (space_.enabled(cause) ^ both) & space_.enabled(effect));
    };
    const bool first_stops = turns(first, second, in_order, false);
    const bool second_stops = turns(second, first, reversed, false);
    Interplay pair{.first = first,
                   .second = second,
                   .first_depends = second_stops || turns(second, first, reversed, true),
                   .second_depends = first_stops || turns(first, second, in_order, true),
                   .is_choice = first_stops || second_stops};
    const bool depends = pair.first_depends || pair.second_depends;
    pair.has_one_order = depends && occurs(in_order ^ reversed);
    if (const Bdd apart = pair.has_one_order || plant_ ? Bdd() : diverging(first, second) & in_order; occurs(apart)) {
      pair.orders_diverge = space_.member(apart & reachable_);
    }
    if (depends || pair.orders_diverge) {
      found.push_back(std::move(pair));
    }
  }
  return found;
}

std::optional<Trace> ReachableSet::run_to_choice(EventId cause, EventId effect) const {
  const Bdd target = influence(cause, effect, false);
  return target.meets(reachable_) ? std::optional(runs_.run_into(target).trace) : std::nullopt;
}

const NearMisses& ReachableSet::near_misses(EventId event) const {
  const auto known = near_misses_.find(event);
  return known != near_misses_.end()
             ? known->second
             : near_misses_.try_emplace(event, space_, reachable_, runs_, event, refused(event)).first->second;
}

Trace ReachableSet::run_to(const JointState& state) const {
  return runs_.run_into(space_.where(space_.parts(), state)).trace;
}

} // namespace laconic
