#include "team_graph.hpp"

#include "../../automata/sequences.hpp"

namespace laconic {

TeamGraph explore_team(const Simulator& simulator, std::size_t most_states) {
  TeamGraph graph;
  TupleTable state_index;
  TupleTable arc_index;
  std::vector<std::pair<StateId, StateId>> pending;
  const auto reach = [&](const Configuration& configuration, StateId from) {
    std::vector<std::uint32_t> key(configuration.agents.begin(), configuration.agents.end());
    if (configuration.has_left_task) {
      // The illegal moves of a state share one end, which keeps the picture small.
      key = {no_index, from};
    }
    if (state_index.find(key) == no_index && graph.states.size() == most_states) {
      graph.complete = false;
      return no_state;
    }
    const auto state = id<StateId>(state_index.intern(key).index);
    graph.states.resize(state_index.size(), {configuration.agents, {}, {}});
    if (const StateId at = configuration.task.front();
        !configuration.has_left_task && !contains(graph.states[state].task_states, at)) {
      graph.states[state].task_states.push_back(at);
      pending.emplace_back(state, at);
    }
    return state;
  };

  reach(simulator.start(), no_state);
  for (std::size_t index = 0; index < pending.size(); ++index) {
    if (index == 50 * most_states) {
      graph.complete = false;
      break;
    }
    const StateId source = pending[index].first;
    const Configuration now{{pending[index].second}, graph.states[source].agents};
    for (const Offer& offer : simulator.offers(now)) {
      if (offer.refusing != 0) {
        add_once(graph.states[source].blocked, offer.event);
        continue;
      }
      for (const JointState& outcome : simulator.outcomes(now, offer.event, most_states)) {
        const StateId target = reach(simulator.fire(now, offer.event, outcome).after, source);
        if (target != no_state && arc_index.intern({source, offer.event, target}).is_new) {
          graph.arcs.push_back({{source, offer.event, target}, !offer.allowed});
        }
      }
    }
  }
  return graph;
}

} // namespace laconic
