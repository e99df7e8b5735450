#include "simulation.hpp"

#include "../../automata/sequences.hpp"

#include "part_moves.hpp"

#include <cassert>

namespace laconic {

Simulator::Simulator(const Task& task, const std::vector<LocalTask>& locals, Mode mode)
    : Simulator(task, locals, mode, task.team.links) {
  delays_ = false;
}

Simulator::Simulator(const Task& task, const std::vector<LocalTask>& locals, Mode mode, LinkSet links)
    : task_(task), locals_(locals), mode_(mode), links_(std::move(links)), delays_(mode.delay),
      takers_(task.events.size()) {
  for (std::size_t local = 0; local < locals.size(); ++local) {
    for (const EventId event : locals[local].alphabet) {
      takers_[event].push_back(local);
    }
  }
}

AgentId Simulator::agent_of(std::size_t local) const {
  return task_.in_parts() ? locals_[local].agent : id<AgentId>(local);
}

Configuration Simulator::start() const {
  return {.agents = JointState(locals_.size(), Automaton::initial), .parts = initial_part_states(task_)};
}

bool Simulator::allows(const Configuration& now, EventId event) const {
  return task_.in_parts() ? objections_to(task_, now.parts, event).empty() : task_.automaton.enables(now.task, event);
}

Offer Simulator::offer(const Configuration& now, EventId event, std::size_t most_outcomes) const {
  Offer result{event, allows(now, event), now.messages.waiting_among(partners(event)), {now.agents}};
  for (const std::size_t local : takers_[event]) {
    const AgentId agent = agent_of(local);
    const bool is_listener = !has_agent(partners(event), agent);
    if (is_listener && delays_) {
      continue;
    }
    const auto choices = locals_[local].automaton.edges(now.agents[local], event);
    if (choices.empty()) {
      // A listener without a veto cannot stop an illegal move, and stays where it is.
      const bool can_refuse = !is_listener || result.allowed || !(mode_.one_way || mode_.delay);
      result.refusing |= can_refuse ? only(agent) : 0;
      continue;
    }
    std::vector<JointState> extended;
    for (const JointState& outcome : result.outcomes) {
      for (std::size_t index = 0; index < choices.size() && extended.size() < most_outcomes; ++index) {
        extended.emplace_back(outcome)[local] = choices[index].target;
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
  for (const EventId event : IdRange<EventId>(now.has_failed() ? 0 : task_.events.size())) {
    const auto has_event = [event](const Part& part) { return part.has_event(event); };
    // An event that is in no part never occurs.
    if (task_.in_parts() && std::none_of(task_.parts.begin(), task_.parts.end(), has_event)) {
      continue;
    }
    if (Offer candidate = offer(now, event, most_outcomes); candidate.allowed || candidate.refusing == 0) {
      found.push_back(std::move(candidate));
    }
  }
  return found;
}

Move Simulator::fire(const Configuration& now, EventId event, JointState outcome) const {
  Move move{event, now};
  if (task_.in_parts()) {
    move.after.task = allows(now, event) ? now.task : no_state;
    move.after.parts = parts_after(task_, now.parts, event);
  } else {
    move.after.task = task_.automaton.next(now.task, event);
  }
  move.after.agents = std::move(outcome);
  if (delays_) {
    move.after.messages.send(event, partners(event), listeners(event));
  }
  return move;
}

Move Simulator::deliver(const Configuration& now, Link message) const {
  Move move{message.event, now, message.agent};
  move.after.messages.deliver(message);
  for (const std::size_t local : takers_[message.event]) {
    if (agent_of(local) == message.agent) {
      const StateId target = locals_[local].automaton.next(now.agents[local], message.event);
      move.after.agents[local] = target == no_state ? now.agents[local] : target;
      move.after.stuck = target == no_state ? message.agent : move.after.stuck;
    }
  }
  return move;
}

/// The state of one local task after each event of the trace. Local tasks choose independently of each other.
std::vector<StateId> Simulator::local_run(std::size_t index, const Witness& witness) const {
  const Automaton& local = locals_[index].automaton;
  std::vector<std::vector<StateId>> possible{{Automaton::initial}};
  const auto successors = [&](StateId state, EventId event) {
    std::vector<StateId> targets;
    for (const Edge edge : local.edges(state, event)) {
      targets.push_back(edge.target);
    }
    return contains(takers_[event], index) ? targets : std::vector{state};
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
    return local.enables(state, witness.event) == (agent_of(index) != witness.agent);
  });
  for (std::size_t at = witness.trace.size(); at-- > 0;) {
    run[at] =
        pick(possible[at], [&](StateId state) { return contains(successors(state, witness.trace[at]), run[at + 1]); });
  }
  return run;
}

std::vector<Move> Simulator::replay_schedule(const Witness& witness) const {
  std::vector<Happening> schedule = witness.schedule;
  switch (witness.kind) {
  case Witness::Kind::blocked:
    // Its last step is the one that the team refuses.
    schedule.resize(std::max<std::size_t>(schedule.size(), 1) - 1);
    break;
  case Witness::Kind::extra:
  case Witness::Kind::stuck:
    break;
  }
  std::vector<Move> moves;
  Configuration now = start();
  for (const Happening step : schedule) {
    if (step.is_delivery()) {
      moves.push_back(deliver(now, {step.event, step.receiver}));
    } else {
      const std::vector<JointState> outcomes = offer(now, step.event, 1).outcomes;
      assert(!outcomes.empty() && "the team can follow a witness's schedule");
      moves.push_back(fire(now, step.event, outcomes.empty() ? now.agents : outcomes.front()));
    }
    now = moves.back().after;
    if (now.has_failed()) {
      break;
    }
  }
  return moves;
}

std::vector<Move> Simulator::replay(const Witness& witness) const {
  if (delays_) {
    return replay_schedule(witness);
  }
  std::vector<Move> moves;
  for (const EventId event : witness.trace) {
    moves.push_back(fire(moves.empty() ? start() : moves.back().after, event, {}));
  }
  for (std::size_t local = 0; local < locals_.size(); ++local) {
    const std::vector<StateId> run = local_run(local, witness);
    for (std::size_t at = 0; at < moves.size(); ++at) {
      moves[at].after.agents.push_back(run[at + 1]);
    }
  }
  return moves;
}

} // namespace laconic
