#include "future_events.hpp"

#include "budget.hpp"

namespace laconic {
namespace {

std::vector<StateId> finishing_order(const Automaton& automaton) {
  struct Visit {
    StateId state;
    std::uint32_t edge;
  };
  std::vector<StateId> order;
  std::vector<bool> seen(automaton.state_count());
  std::vector<Visit> stack;
  const auto enter = [&](StateId state) {
    if (!seen[state]) {
      seen[state] = true;
      stack.push_back({state, 0});
    }
  };
  for (const StateId root : automaton.states()) {
    enter(root);
    while (!stack.empty()) {
      spend();
      const auto edges = automaton.edges(stack.back().state);
      if (stack.back().edge < edges.size()) {
        enter(edges[stack.back().edge++].target);
      } else {
        order.push_back(stack.back().state);
        stack.pop_back();
      }
    }
  }
  return order;
}

} // namespace

// Kosaraju's method finds the strongly connected components. Its first pass runs on the reversed automaton, so the
// second meets each component after all those that it leads to, and can take over their events.
FutureEvents::FutureEvents(const Automaton& automaton, const Automaton& backward, std::size_t event_count)
    : component_of_(automaton.state_count(), no_index) {
  const std::vector<StateId> order = finishing_order(backward);
  for (auto root = order.rbegin(); root != order.rend(); ++root) {
    if (component_of_[*root] != no_index) {
      continue;
    }
    const auto component = static_cast<std::uint32_t>(sets_.size());
    EventSet events(event_count);
    component_of_[*root] = component;
    for (std::vector<StateId> pending{*root}; !pending.empty();) {
      const StateId state = pending.back();
      pending.pop_back();
      spend((1 + automaton.edges(state).size()) * (1 + event_count / 512));
      for (const Edge edge : automaton.edges(state)) {
        events.insert(edge.event);
        if (component_of_[edge.target] == no_index) {
          component_of_[edge.target] = component;
          pending.push_back(edge.target);
        } else if (component_of_[edge.target] != component) {
          events |= sets_[component_of_[edge.target]];
        }
      }
    }
    sets_.push_back(std::move(events));
  }
}

bool has_cycle(const Automaton& automaton) {
  std::vector<bool> finished(automaton.state_count());
  for (const StateId state : finishing_order(automaton)) {
    for (const Edge edge : automaton.edges(state)) {
      if (!finished[edge.target]) {
        return true;
      }
    }
    finished[state] = true;
  }
  return false;
}

} // namespace laconic
