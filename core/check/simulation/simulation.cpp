#include "simulation.hpp"
#include <utility>

namespace laconic {

AgentSet Simulator::unable(const Configuration& now, EventId event) const {
  AgentSet agents = 0;
  for (const PartId view : team_.parts_with(event)) {
    agents |= !team_.targets(now.agents, view, event).empty() ? 0 : only(locals_.views[view].agent);
  }
  return agents;
}

Offer Simulator::offer(const Configuration& now, EventId event) const {
  Offer result{event, behaviour_.enables(now.task, event), now.messages.waiting_among(partners(event))};
  // A listener without a veto cannot stop an illegal move, and stays where it is.
  result.refusing |= unable(now, event) & (result.allowed || mode_.listeners_veto() ? movers(event) : partners(event));
  for (const std::uint32_t guard : team_.clauses_on(event)) {
    result.refusing |= team_.holds(team_.clauses()[guard], now.agents, event) ? 0 : only(locals_.guards[guard].agent);
  }
  return result;
}

std::vector<Offer> Simulator::offers(const Configuration& now) const {
  std::vector<Offer> found;
  for (const EventId event : now.has_failed() ? std::span<const EventId>() : behaviour_.piece().events) {
    if (const Offer candidate = offer(now, event);
        candidate.allowed || (candidate.refusing == 0 && (!plant_ || plant_->enables(now.task, event)))) {
      found.push_back(candidate);
    }
  }
  return found;
}

std::vector<JointState> Simulator::outcomes(const Configuration& now, EventId event, std::size_t most) const {
  std::vector<JointState> found{now.agents};
  for (const PartId view : team_.parts_with(event)) {
    const std::vector<StateId> choices = team_.targets(now.agents, view, event);
    if (choices.empty() || !has_agent(movers(event), locals_.views[view].agent)) {
      continue;
    }
    for (JointState& outcome : std::exchange(found, {})) {
      for (std::size_t index = 0; index < choices.size() && found.size() < most; ++index) {
        outcome[view] = choices[index];
        found.push_back(outcome);
      }
    }
  }
  return found;
}

Move Simulator::fire(const Configuration& now, EventId event, JointState outcome) const {
  Move move{event, {now.task, std::move(outcome), now.messages, !behaviour_.enables(now.task, event)}};
  behaviour_.take(move.after.task, event);
  if (mode_.delay) {
    move.after.messages.send(event, partners(event), listeners(event));
  }
  return move;
}

Move Simulator::make(const Configuration& now, Happening step) const {
  if (!step.is_delivery()) {
    return fire(now, step.event, std::move(outcomes(now, step.event, 1).front()));
  }
  Move move{step.event, now, step.receiver};
  move.after.messages.deliver({step.event, step.receiver});
  move.after.stuck = has_agent(unable(now, step.event), step.receiver) ? step.receiver : no_agent;
  for (const PartId view : team_.parts_with(step.event)) {
    if (locals_.views[view].agent == step.receiver && move.after.stuck == no_agent) {
      move.after.agents[view] = team_.targets(now.agents, view, step.event).front();
    }
  }
  return move;
}

/// The state of one view after each event of the trace. Views choose independently of each other.

std::vector<StateId> Simulator::local_run(PartId view, const Witness& witness) const {
  const Automaton& local = team_.automaton(view);
  std::vector<std::vector<StateId>> possible{{Automaton::initial}};
  const auto successors = [&](StateId state, EventId event) {
    std::vector<StateId> targets;
    for (const Edge edge : local.edges(state, event)) {
      targets.push_back(edge.target);
    }
    return contains(team_.parts_with(event), view) ? targets : std::vector{state};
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
  run.back() = pick(possible.back(), [&](StateId state) {
    return local.enables(state, witness.event) == (locals_.views[view].agent != witness.agent);
  });
  for (std::size_t at = witness.trace.size(); at-- > 0;) {
    run[at] =
        pick(possible[at], [&](StateId state) { return contains(successors(state, witness.trace[at]), run[at + 1]); });
  }
  return run;
}

std::vector<Move> Simulator::replay(const Witness& witness) const {
  std::vector<Move> moves;
  const auto now = [&] { return moves.empty() ? start() : moves.back().after; };
  if (mode_.delay) {
    // The last step of a blocked run is the one that the team refuses.
    const std::size_t refused = witness.kind == Witness::Kind::blocked ? 1 : 0;
    for (std::size_t index = 0; index + refused < witness.schedule.size() && !now().has_failed(); ++index) {
      moves.push_back(make(now(), witness.schedule[index]));
    }
    return moves;
  }
  // Guards and updates come only with views that have no choice to make.
  const bool has_choices = locals_.are_views_alone();
  for (const EventId event : witness.trace) {
    moves.push_back(fire(now(), event, has_choices ? JointState() : team_.after(now().agents, {&event, 1})));
  }
  for (const PartId view : has_choices ? team_.piece().parts : std::vector<PartId>()) {
    const std::vector<StateId> run = local_run(view, witness);
    for (std::size_t at = 0; at < moves.size(); ++at) {
      moves[at].after.agents.push_back(run[at + 1]);
    }
  }
  return moves;
}

} // namespace laconic
