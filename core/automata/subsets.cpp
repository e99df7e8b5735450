#include "subsets.hpp"

#include "budget.hpp"
#include "limits.hpp"
#include "sequences.hpp"
#include <array>
#include <deque>

namespace laconic {
namespace {

/// A set of at most 64 states after each of a few events.
using Successors = std::array<std::uint64_t, 8>;

std::uint64_t start_as_bits(const Subsets& subsets) {
  std::uint64_t bits = 0;
  for (const std::uint32_t state : subsets.members(Automaton::initial)) {
    bits |= std::uint64_t{1} << state;
  }
  return bits;
}

/// Throws if there are too many subsets. With a bit for each state, counting is many times quicker than building.
void count_subsets(const std::vector<Successors>& of_state, std::uint64_t start) {
  constexpr unsigned table_bits = 23;
  static_assert(limits::states.most < 3U << (table_bits - 2), "the table stays a quarter empty");
  std::vector<std::uint64_t> table(std::size_t{1} << table_bits);
  const auto slot_of = [](std::uint64_t subset) {
    return static_cast<std::size_t>((subset ^ subset >> 29U) * 0x9E3779B97F4A7C15ULL >> (64 - table_bits));
  };

  std::size_t count = 0;
  // A subset waits in the queue while the processor fetches its slot.
  for (std::deque<std::uint64_t> queue{start}; !queue.empty(); queue.pop_front()) {
    constexpr std::size_t lookahead = 12;
    __builtin_prefetch(&table[slot_of(queue[std::min(lookahead, queue.size() - 1)])]);
    std::size_t slot = slot_of(queue.front());
    while (table[slot] != 0 && table[slot] != queue.front()) {
      slot = (slot + 1) % table.size();
    }
    if (std::exchange(table[slot], queue.front()) != 0) {
      continue;
    }
    limits::states.enforce(++count, "the subset construction");
    spend(4);
    Successors after{};
    for (std::uint64_t rest = queue.front(); rest != 0; rest &= rest - 1) {
      std::transform(after.begin(), after.end(), of_state[std::countr_zero(rest)].begin(), after.begin(),
                     std::bit_or());
    }
    std::copy_if(after.begin(), after.end(), std::back_inserter(queue),
                 [](std::uint64_t subset) { return subset != 0; });
  }
}

} // namespace

Subsets::Subsets(const Automaton& automaton, EventSet visible, std::span<const StateId> starts)
    : automaton_(&automaton), visible_(std::move(visible)), in_closure_(automaton.state_count()) {
  closure({starts.begin(), starts.end()});
}

StateId Subsets::closure(std::vector<std::uint32_t> states) {
  const auto claim = [this](std::uint32_t state) {
    const bool fresh = !in_closure_[state];
    in_closure_[state] = true;
    return fresh;
  };
  std::erase_if(states, [&claim](std::uint32_t state) { return !claim(state); });
  for (std::size_t index = 0; index < states.size(); ++index) {
    for (const Edge edge : automaton_->edges(id<StateId>(states[index]))) {
      if (!visible_.contains(edge.event) && claim(edge.target)) {
        states.push_back(edge.target);
      }
    }
  }
  for (const std::uint32_t state : states) {
    in_closure_[state] = false;
  }
  spend(4 + 4 * states.size());
  std::sort(states.begin(), states.end());
  const std::uint32_t index = sets_.intern(states).index;
  limits::states.enforce(sets_.size(), "the subset construction");
  limits::members.enforce(sets_.item_count(), "the subset construction");
  return id<StateId>(index);
}

const std::vector<Edge>& Subsets::edges(StateId subset) {
  if (subset < edges_.size() && edges_[subset]) {
    return *edges_[subset];
  }
  std::vector<Edge> moves;
  for (const std::uint32_t state : sets_[subset]) {
    for (const Edge edge : automaton_->edges(id<StateId>(state))) {
      if (visible_.contains(edge.event)) {
        moves.push_back(edge);
      }
    }
  }
  spend(sets_[subset].size() + 2 * moves.size());
  std::sort(moves.begin(), moves.end());
  std::vector<Edge> found;
  for (std::size_t index = 0; index < moves.size();) {
    const EventId event = moves[index].event;
    std::vector<std::uint32_t> targets;
    for (; index < moves.size() && moves[index].event == event; ++index) {
      targets.push_back(moves[index].target);
    }
    found.push_back({event, closure(std::move(targets))});
  }
  limits::transitions.enforce(edge_count_ += found.size(), "the subset construction");
  edges_.resize(std::max<std::size_t>(edges_.size(), subset + 1));
  return edges_[subset].emplace(std::move(found));
}

StateId Subsets::next(StateId subset, EventId event) {
  const std::vector<Edge>& all = edges(subset);
  const auto found = std::lower_bound(all.begin(), all.end(), Edge{event, StateId{0}});
  return found != all.end() && found->event == event ? found->target : no_state;
}

Automaton Subsets::determinised() {
  for (std::size_t subset = 0; subset < size(); ++subset) {
    edges(id<StateId>(subset));
    // A small automaton with this many subsets may well have too many, and it would take long to find out.
    constexpr std::size_t suspiciously_many = 40'000;
    if (subset == suspiciously_many && automaton_->state_count() <= 64 &&
        visible_.elements().size() <= Successors().size()) {
      std::vector<Successors> of_state(automaton_->state_count());
      for (const Transition move : automaton_->transitions()) {
        if (visible_.contains(move.event)) {
          of_state[move.source][position_in(visible_.elements(), move.event)] |=
              start_as_bits({*automaton_, visible_, {&move.target, 1}});
        }
      }
      count_subsets(of_state, start_as_bits(*this));
    }
  }
  std::vector<Transition> transitions;
  transitions.reserve(edge_count_);
  for (const StateId subset : IdRange<StateId>(size())) {
    spend();
    for (const Edge edge : edges(subset)) {
      transitions.push_back({subset, edge.event, edge.target});
    }
  }
  return {size(), transitions};
}

} // namespace laconic
