#include "real_runs.hpp"

#include "../automata/budget.hpp"

namespace laconic {
namespace {

std::size_t first_to_meet(std::span<const Bdd> rings, const Bdd& set) {
  return static_cast<std::size_t>(
      std::partition_point(rings.begin(), rings.end(), [&set](const Bdd& ring) { return !ring.meets(set); }) -
      rings.begin());
}

/// Swaps neighbours where that changes nothing, so that the run does not depend on the order of the variables.
Trace in_rising_order(const Evaluator& evaluator, const JointState& start, Trace run) {
  constexpr std::size_t longest_sorted = 200;
  for (bool has_swapped = run.size() <= longest_sorted; std::exchange(has_swapped, false);) {
    JointState state = start;
    for (std::size_t index = 0; index + 1 < run.size(); evaluator.take(state, run[index++])) {
      spend(4);
      const EventId first = run[index];
      const EventId second = run[index + 1];
      if (second < first && evaluator.enables(state, second) &&
          evaluator.enables(evaluator.after(state, Trace{second}), first) &&
          evaluator.after(state, Trace{first, second}) == evaluator.after(state, Trace{second, first})) {
        std::swap(run[index], run[index + 1]);
        has_swapped = true;
      }
    }
  }
  return run;
}

} // namespace

RunFinder::RunFinder(const StateSpace& space, std::vector<EventId> events, Bdd within, const JointState* start)
    : space_(space), start_(start != nullptr ? *start : space.evaluator().start()), events_(std::move(events)),
      within_(std::move(within)), forwards_(space, Direction::forwards, events_),
      backwards_(space, Direction::backwards, events_),
      from_start_{forwards_, backwards_, {space.where(space.parts(), start_)}} {}

void RunFinder::grow(Rings& rings, bool by_distance) const {
  const Bdd before = rings.sets.back();
  const Bdd rim = before - rings.done;
  if (rim.empty()) {
    throw std::logic_error("no run leads to a state that is reachable");
  }
  if (by_distance) {
    rings.sets.push_back(before | (rings.outwards.next(4 * rim.size() < before.size() ? rim : before) & within_));
  } else {
    // Letting each event build on the one before gets far in few rounds.
    rings.is_by_distance = false;
    for (const EventId event : events_) {
      if (Bdd all = rings.sets.back() | (space_.step(rings.outwards.direction(), event, rings.sets.back()) & within_);
          all != rings.sets.back()) {
        rings.sets.push_back(std::move(all));
      }
    }
  }
  rings.done = before;
}

std::vector<JointState> RunFinder::way_in(const Rings& rings, JointState state) const {
  std::vector<JointState> way{std::move(state)};
  std::span<const Bdd> inner = rings.sets;
  inner = inner.first(first_to_meet(inner, space_.where(space_.parts(), way.back())));
  while (!inner.empty()) {
    const Bdd next = rings.inwards.next(space_.where(space_.parts(), way.back()));
    // It is usually the very next ring.
    const bool skips = inner.size() > 1 && inner[inner.size() - 2].meets(next);
    const std::size_t ring = skips ? first_to_meet(inner, next) : inner.size() - 1;
    way.push_back(space_.member(next & inner[ring]));
    inner = inner.first(ring);
  }
  return way;
}

Trace RunFinder::listed_run_into(const Bdd& target) const {
  const Evaluator& evaluator = space_.evaluator();
  const auto stays_within = [&](Evaluator::State state, EventId event) {
    return position_in(events_, event) != no_event &&
           space_.has(within_, evaluator.after({state.begin(), state.end()}, {&event, 1}));
  };
  const Expansion all = expand(evaluator, SIZE_MAX, stays_within, {&start_, 1}).value();
  StateId at{0};
  while (!space_.has(target, all.states[at])) {
    at = id<StateId>(at + 1);
  }
  // States are numbered breadth first, so the first move into each is on a shortest way there.
  std::vector<const Transition*> way_to(all.states.size());
  for (auto move = all.transitions.rbegin(); move != all.transitions.rend(); ++move) {
    way_to[move->target] = &*move;
  }
  Trace run;
  for (; at != 0; at = way_to[at]->source) {
    run.push_back(way_to[at]->event);
  }
  return {run.rbegin(), run.rend()};
}

RealRun RunFinder::run_into(const Bdd& target) {
  constexpr std::uint64_t work_for_shortest = 12'000'000;
  constexpr std::size_t many_rounds = 500;
  constexpr double few_states = 1'000'000;
  std::size_t rounds = 0;
  const Budget meter({});
  Rings from_target{backwards_, forwards_, {target & within_}};
  while (!from_start_.sets.back().meets(from_target.sets.back())) {
    // A long run through few states is quicker to find state by state.
    if (++rounds == many_rounds && space_.count(within_ & space_.all()) <= few_states) {
      return {listed_run_into(target)};
    }
    const std::uint64_t spent = meter.spent();
    const bool is_starts_turn = lead_of_start_ <= 0;
    grow(is_starts_turn ? from_start_ : from_target, spent < work_for_shortest);
    lead_of_start_ += static_cast<std::int64_t>(meter.spent() - spent) * (is_starts_turn ? 1 : -1);
  }
  const JointState middle = space_.member(from_start_.sets[first_to_meet(from_start_.sets, from_target.sets.back())] &
                                          from_target.sets.back());
  std::vector<JointState> way = way_in(from_start_, middle);
  std::reverse(way.begin(), way.end());
  way.pop_back();
  append(way, way_in(from_target, middle));
  RealRun run{{}, from_start_.is_by_distance && from_target.is_by_distance};
  const Evaluator& evaluator = space_.evaluator();
  for (std::size_t index = 1; index < way.size(); ++index) {
    spend(events_.size());
    run.trace.push_back(*std::find_if(events_.begin(), events_.end(), [&](EventId event) {
      return evaluator.enables(way[index - 1], event) && evaluator.after(way[index - 1], {&event, 1}) == way[index];
    }));
  }
  run.trace = in_rising_order(evaluator, start_, std::move(run.trace));
  return run;
}

} // namespace laconic
