#include "simulation.hpp"

#include "../../automata/sequences.hpp"

namespace laconic {

Simulator::Simulator(const Task& task, const std::vector<LocalTask>& locals, Mode mode)
    : task_(task), locals_(locals), mode_(mode), knowers_(task.events.size()) {
  for (const AgentId agent : task.agents()) {
    for (const EventId event : locals[agent].alphabet) {
      knowers_[event] |= only(agent);
    }
  }
}

Offer Simulator::offer(const Configuration& now, EventId event, std::size_t most_outcomes) const {
  Offer result{event, task_.automaton.enables(now.task, event), 0, {now.agents}};
  for (const AgentId agent : AgentsIn(knowers_[event])) {
    const auto choices = locals_[agent].automaton.edges(now.agents[agent], event);
    if (choices.empty()) {
      // A listener on a one-way link cannot stop an illegal move; it is merely left behind.
      const bool can_refuse = !mode_.one_way || result.allowed || has_agent(task_.owners(event), agent);
      result.refusing |= can_refuse ? only(agent) : 0;
      continue;
    }
    std::vector<JointState> extended;
    for (const JointState& outcome : result.outcomes) {
      for (std::size_t index = 0; index < choices.size() && extended.size() < most_outcomes; ++index) {
        extended.emplace_back(outcome)[agent] = choices[index].target;
      }
    }
    result.outcomes = std::move(extended);
  }
  if (result.refusing != 0) {
    result.outcomes.clear();
  }
  return result;
}

std::vector<Offer> Simulator::offers(const Configuration& now, std::size_t most_outcomes) const {
  std::vector<Offer> found;
  for (const EventId event : IdRange<EventId>(now.task == no_state ? 0 : task_.events.size())) {
    if (Offer candidate = offer(now, event, most_outcomes); candidate.allowed || candidate.refusing == 0) {
      found.push_back(std::move(candidate));
    }
  }
  return found;
}

Move Simulator::fire(const Configuration& now, EventId event, JointState outcome) const {
  return {event, {task_.automaton.next(now.task, event), std::move(outcome)}};
}

/// The agent's state after each event of the trace. Agents choose independently, so each is solved alone.
std::vector<StateId> Simulator::local_run(AgentId agent, const Witness& witness) const {
  const Automaton& local = locals_[agent].automaton;
  std::vector<std::vector<StateId>> possible{{Automaton::initial}};
  const auto successors = [&](StateId state, EventId event) {
    std::vector<StateId> targets;
    for (const Edge edge : local.edges(state, event)) {
      targets.push_back(edge.target);
    }
    return has_agent(knowers_[event], agent) ? targets : std::vector{state};
  };
  for (const EventId event : witness.trace) {
    std::vector<StateId> next;
    for (const StateId state : possible.back()) {
      append(next, successors(state, event));
    }
    sort_unique(next);
    possible.push_back(std::move(next));
  }
  const auto pick = [](const std::vector<StateId>& states, const auto& fits) {
    const auto found = std::find_if(states.begin(), states.end(), fits);
    return found == states.end() ? states.at(0) : *found;
  };
  std::vector<StateId> run(possible.size());
  run.back() = pick(possible.back(),
                    [&](StateId state) { return local.enables(state, witness.event) == (agent != witness.agent); });
  for (std::size_t at = witness.trace.size(); at-- > 0;) {
    run[at] =
        pick(possible[at], [&](StateId state) { return contains(successors(state, witness.trace[at]), run[at + 1]); });
  }
  return run;
}

std::vector<Move> Simulator::replay(const Witness& witness) const {
  std::vector<Move> moves;
  StateId state = Automaton::initial;
  for (const EventId event : witness.trace) {
    state = task_.automaton.next(state, event);
    moves.push_back({event, {state, {}}});
  }
  for (const AgentId agent : task_.agents()) {
    const std::vector<StateId> run = local_run(agent, witness);
    for (std::size_t at = 0; at < moves.size(); ++at) {
      moves[at].after.agents.push_back(run[at + 1]);
    }
  }
  return moves;
}

} // namespace laconic
