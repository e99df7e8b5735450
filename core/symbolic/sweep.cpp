#include "sweep.hpp"

#include "../automata/budget.hpp"

namespace laconic {

Sweep::Sweep(const StateSpace& space, Direction direction, std::span<const EventId> events)
    : space_(space), direction_(direction) {
  std::map<unsigned, std::vector<EventId>> by_top;
  for (const EventId event : events) {
    if (const unsigned top = space.top_of(event); top != Bdd::no_variable) {
      by_top[top].push_back(event);
    }
  }
  for (auto& [top, its_events] : by_top) {
    levels_.push_back({top, std::move(its_events)});
  }
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded by the limit on the bits of a state
Bdd Sweep::follow(bool repeats, const Bdd& set, const Bdd& within, std::size_t index) {
  constexpr std::size_t most_remembered = 100'000;
  if (set.empty() || index == levels_.size() || (repeats && set == within)) {
    return repeats ? set : Bdd();
  }
  spend(3);
  Level& level = levels_[index];
  const std::uint64_t key = std::uint64_t{set.identity()} << 32U | (repeats ? within.identity() : 0);
  if (const auto known = level.known.find(key); known != level.known.end()) {
    return known->second.result;
  }
  Bdd result;
  if (const unsigned top = std::min(set.top(), within.top()); top < level.top) {
    const Bdd if_false = follow(repeats, set.given(top, false), within.given(top, false), index);
    result = Bdd::branch(top, if_false, follow(repeats, set.given(top, true), within.given(top, true), index));
  } else if (repeats) {
    result = set;
    for (Bdd before; before != result;) {
      result = follow(repeats, result, within, index + 1);
      Bdd fresh = result ^ std::exchange(before, result);
      for (const EventId event : level.events) {
        fresh |= space_.step(direction_, event, fresh) & within;
      }
      result |= fresh;
    }
  } else {
    result = follow(repeats, set, within, index + 1);
    for (const EventId event : level.events) {
      result |= space_.step(direction_, event, set);
    }
  }
  if (++remembered_ % most_remembered == 0) {
    for (Level& each : levels_) {
      each.known.clear();
    }
  }
  level.known.emplace(key, Known{set, within, result});
  return result;
}

} // namespace laconic
