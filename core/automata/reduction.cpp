#include "reduction.hpp"

#include "budget.hpp"

#include <algorithm>
#include <numeric>
#include <random>

namespace laconic {
namespace {

/// Classes of states. Each has a row, which says for each event where it leads, or that it is refused, or neither.
class Merger {
public:
  Merger(const Automaton& automaton, const std::vector<EventSet>& must_refuse) : parent_(automaton.state_count()) {
    for (const Transition move : automaton.transitions()) {
      events_.push_back(move.event);
    }
    // An event that is never allowed keeps no two states apart.
    std::sort(events_.begin(), events_.end());
    events_.erase(std::unique(events_.begin(), events_.end()), events_.end());
    std::iota(parent_.begin(), parent_.end(), 0);
    for (const StateId state : automaton.states()) {
      spend(events_.size());
      for (const EventId event : events_) {
        rows_.push_back(must_refuse[state].contains(event) ? refused : automaton.next(state, event));
      }
    }
  }

  /// Puts each state, in this order, into the first earlier class that takes it.
  void merge_all(const std::vector<std::uint32_t>& order) {
    std::vector<std::uint32_t> classes;
    for (const std::uint32_t state : order) {
      if (std::none_of(classes.begin(), classes.end(),
                       [&](std::uint32_t other) { return root(other) == root(state); }) &&
          std::none_of(classes.begin(), classes.end(), [&](std::uint32_t other) { return merge(other, state); })) {
        classes.push_back(state);
      }
    }
  }

  /// Numbered breadth first.
  Automaton result() const {
    std::vector<std::uint32_t> classes{root(Automaton::initial)};
    std::vector<StateId> number(parent_.size(), no_state);
    number[classes.front()] = Automaton::initial;
    std::vector<Transition> moves;
    for (std::size_t index = 0; index < classes.size(); ++index) {
      for (std::size_t column = 0; column < events_.size(); ++column) {
        if (const std::uint32_t target = rows_[classes[index] * events_.size() + column]; target < refused) {
          if (number[root(target)] == no_state) {
            number[root(target)] = id<StateId>(classes.size());
            classes.push_back(root(target));
          }
          moves.push_back({id<StateId>(index), events_[column], number[root(target)]});
        }
      }
    }
    return {classes.size(), moves};
  }

private:
  static constexpr std::uint32_t unsaid = no_state;
  static constexpr std::uint32_t refused = no_state - 1;

  std::uint32_t root(std::uint32_t state) const {
    while (parent_[state] != state) {
      state = parent_[state];
    }
    return state;
  }

  /// Changes nothing if that cannot be done.
  bool merge(std::uint32_t one, std::uint32_t other) {
    std::vector<std::pair<std::uint32_t*, std::uint32_t>> undo;
    const auto set = [&undo](std::uint32_t& cell, std::uint32_t value) {
      undo.emplace_back(&cell, cell);
      cell = value;
    };
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pending{{one, other}};
    bool agrees = true;
    for (std::size_t index = 0; index < pending.size() && agrees; ++index) {
      spend(2 + events_.size() / 8);
      const std::uint32_t kept = std::min(root(pending[index].first), root(pending[index].second));
      const std::uint32_t joined = std::max(root(pending[index].first), root(pending[index].second));
      set(parent_[joined], kept);
      for (std::size_t column = 0; column < events_.size() && agrees && kept != joined; ++column) {
        std::uint32_t& own = rows_[kept * events_.size() + column];
        if (const std::uint32_t added = rows_[joined * events_.size() + column]; own == unsaid) {
          set(own, added);
        } else if (added != unsaid && added != own) {
          agrees = added != refused && own != refused;
          pending.emplace_back(own, added);
        }
      }
    }
    for (auto change = undo.rbegin(); change != undo.rend() && !agrees; ++change) {
      *change->first = change->second;
    }
    return agrees;
  }

  std::vector<EventId> events_;
  std::vector<std::uint32_t> parent_;
  std::vector<std::uint32_t> rows_;
};

} // namespace

Automaton reduced(const Automaton& automaton, const std::vector<EventSet>& must_refuse) {
  // The result depends much on the order of the states, so several are tried.
  constexpr unsigned most_orders = 200;
  constexpr std::uint64_t enough_work = 5'000'000;
  const Budget meter({});
  const Merger apart(automaton, must_refuse);
  std::vector<std::uint32_t> order(automaton.state_count());
  std::iota(order.begin(), order.end(), 0);
  std::minstd_rand random(1);
  Automaton best = automaton;
  for (unsigned tried = 0; tried < most_orders && best.state_count() > 1 && meter.spent() < enough_work; ++tried) {
    Merger merger = apart;
    merger.merge_all(order);
    if (Automaton found = merger.result(); found.state_count() < best.state_count()) {
      best = std::move(found);
    }
    for (std::size_t index = 1; index < order.size(); ++index) {
      std::swap(order[index], order[random() % (index + 1)]);
    }
  }
  return best;
}

} // namespace laconic
