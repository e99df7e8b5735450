#include "races.hpp"

#include "../../automata/budget.hpp"
#include "../conditions/clashes.hpp"

#include <memory>

namespace laconic {

RaceTest race_test(const Automaton& automaton) {
  return [&automaton, futures = std::make_shared<Futures>(automaton)](StateId state, EventId first, EventId second) {
    const StateId in_order = automaton.next(automaton.next(state, first), second);
    return in_order == no_state || !futures->same(in_order, automaton.next(automaton.next(state, second), first));
  };
}

std::vector<Race> find_races(const Task& task, const RaceTest& is_race) {
  std::vector<Race> races;
  std::vector<EventSet> found_with(task.events.size(), EventSet(task.events.size()));
  for (const StateId state : task.automaton.states()) {
    const auto edges = task.automaton.edges(state);
    for (std::size_t one = 0; one < edges.size(); ++one) {
      spend(1 + edges.size() - one);
      for (const Edge other : edges.subspan(one + 1)) {
        const EventId first = edges[one].event;
        if ((task.owners(first) & task.owners(other.event)) == 0 && !found_with[first].contains(other.event) &&
            is_race(state, first, other.event)) {
          found_with[first].insert(other.event);
          races.push_back({first, other.event, state});
        }
      }
    }
  }
  return races;
}

} // namespace laconic
