#include "subsets.hpp"

#include "budget.hpp"
#include "limits.hpp"

namespace laconic {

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
