#include "automaton.hpp"

#include "budget.hpp"

#include <algorithm>
#include <numeric>

namespace laconic {

Automaton::Automaton(std::size_t state_count, std::span<const Transition> transitions)
    : starts_(state_count + 1), edges_(transitions.size()) {
  for (const Transition& transition : transitions) {
    ++starts_[transition.source];
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (std::size_t index = transitions.size(); index-- > 0;) {
    edges_[--starts_[transitions[index].source]] = {transitions[index].event, transitions[index].target};
  }
  std::uint32_t kept = 0;
  for (std::size_t state = 0; state < state_count; ++state) {
    Edge* const begin = edges_.data() + starts_[state];
    Edge* const end = edges_.data() + starts_[state + 1];
    spend(1 + static_cast<std::size_t>(end - begin));
    if (!std::is_sorted(begin, end)) {
      std::sort(begin, end);
    }
    starts_[state] = kept;
    for (const Edge* edge = begin; edge != end; ++edge) {
      if (kept == starts_[state] || edges_[kept - 1] != *edge) {
        edges_[kept++] = *edge;
      }
    }
  }
  starts_[state_count] = kept;
  edges_.resize(kept);
  edges_.shrink_to_fit();
}

std::span<const Edge> Automaton::edges(StateId state, EventId event) const {
  const auto all = edges(state);
  const Edge* const end = all.data() + all.size();
  const Edge* const begin = std::partition_point(all.data(), end, [event](Edge edge) { return edge.event < event; });
  return {begin, std::find_if(begin, end, [event](Edge edge) { return edge.event != event; })};
}

StateId Automaton::after(StateId state, std::span<const EventId> trace) const {
  for (std::size_t index = 0; index < trace.size() && state != no_state; ++index) {
    state = next(state, trace[index]);
  }
  return state;
}

bool Automaton::is_deterministic() const {
  for (const StateId state : states()) {
    const auto all = edges(state);
    for (std::size_t index = 1; index < all.size(); ++index) {
      if (all[index].event == all[index - 1].event) {
        return false;
      }
    }
  }
  return true;
}

std::vector<Transition> Automaton::transitions() const {
  std::vector<Transition> all;
  all.reserve(edges_.size());
  for (const StateId state : states()) {
    spend();
    for (const Edge edge : edges(state)) {
      all.push_back({state, edge.event, edge.target});
    }
  }
  return all;
}

Automaton reversed(const Automaton& automaton) {
  auto transitions = automaton.transitions();
  for (Transition& transition : transitions) {
    std::swap(transition.source, transition.target);
  }
  return {automaton.state_count(), transitions};
}

std::vector<std::uint32_t> distances_from(const Automaton& automaton, std::vector<StateId> starts) {
  std::vector<std::uint32_t> distance(automaton.state_count(), no_index);
  for (const StateId state : starts) {
    distance[state] = 0;
  }
  for (std::size_t index = 0; index < starts.size(); ++index) {
    spend(1 + automaton.edges(starts[index]).size());
    for (const Edge edge : automaton.edges(starts[index])) {
      if (distance[edge.target] == no_index) {
        distance[edge.target] = distance[starts[index]] + 1;
        starts.push_back(edge.target);
      }
    }
  }
  return distance;
}

Automaton quotient(const Automaton& automaton, std::span<const StateId> class_of) {
  auto transitions = automaton.transitions();
  for (Transition& transition : transitions) {
    transition = {class_of[transition.source], transition.event, class_of[transition.target]};
  }
  return {*std::max_element(class_of.begin(), class_of.end()) + std::size_t{1}, transitions};
}

Automaton enabled_events(const Automaton& automaton) {
  auto transitions = automaton.transitions();
  for (Transition& transition : transitions) {
    transition.target = transition.source;
  }
  return {automaton.state_count(), transitions};
}

} // namespace laconic
