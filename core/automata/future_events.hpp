#pragma once

#include "automaton.hpp"
#include "event_set.hpp"

namespace laconic {

/// The events that can still occur from each state. States that can reach each other have the same ones,
/// so one set is kept for each strongly connected component.
class FutureEvents {
public:
  FutureEvents(const Automaton& automaton, const Automaton& backward, std::size_t event_count);
  const EventSet& operator[](StateId state) const { return sets_[component_of_[state]]; }

private:
  std::vector<std::uint32_t> component_of_;
  std::vector<EventSet> sets_;
};

bool has_cycle(const Automaton& automaton);

} // namespace laconic
