#include "refuter.hpp"

#include "../automata/sequences.hpp"
#include "../check/runs/class_test.hpp"
#include "../check/runs/observer_runs.hpp"
#include "../check/runs/stray_runs.hpp"

namespace laconic {
namespace {

constexpr std::size_t extras_per_event = 4;
constexpr std::size_t blocked_per_agent = 8;
constexpr std::size_t strays_per_check = 32;

} // namespace

Constraint refusal_constraint(const Task& task, const LinkSet& links, EventId event, AgentSet present,
                              AgentSet possible, const ConfusionFinder& confusion_of) {
  Constraint constraint{.event = event, .agents = possible};
  std::vector<std::vector<EventId>> confusions;
  std::map<EventId, AgentSet> clues;
  const auto confuse = [&](AgentId agent, const LinkSet& heard) {
    // One confusion serves every agent that knows none of its events.
    auto confusion = std::find_if(confusions.begin(), confusions.end(), [&](const std::vector<EventId>& events) {
      return std::none_of(events.begin(), events.end(),
                          [&](EventId other) { return has_agent(task.knowers(other, heard), agent); });
    });
    if (confusion == confusions.end()) {
      auto found = confusion_of(agent, task.alphabet(agent, heard));
      if (!found) {
        constraint.unconfused |= only(agent);
        return;
      }
      confusion = confusions.insert(confusions.end(), std::move(*found));
    }
    for (const EventId clue : *confusion) {
      clues[clue] |= only(agent);
    }
  };
  for (const AgentId agent : AgentsIn(present)) {
    confuse(agent, links);
  }
  // For an agent that is no gatekeeper now, any confusion keeps the constraint broken. The shortest is the strongest.
  for (const AgentId agent : AgentsIn(possible & ~present)) {
    confuse(agent, {});
  }
  for (const auto& [clue, agents] : clues) {
    constraint.clues.push_back({clue, agents});
  }
  return constraint;
}

Refuter::Refuter(const Task& task, Mode mode, std::vector<AgentSet> possible_gatekeepers)
    : task_(task), views_(task, {}, mode), possible_gatekeepers_(std::move(possible_gatekeepers)),
      enabling_(task.events.size()) {
  for (const AgentId agent : task.agents()) {
    owned_.push_back(task.alphabet(agent, {}));
  }
  for (const StateId state : task.automaton.states()) {
    spend(1 + task.automaton.edges(state).size());
    for (const Edge edge : task.automaton.edges(state)) {
      enabling_[edge.event].push_back(state);
    }
  }
}

std::vector<Witness> Refuter::witnesses() const {
  std::vector<Witness> witnesses;
  if (views_.mode().observer) {
    witnesses = observer_extras(views_, {strays_per_check});
  } else {
    EventSet extra(task_.events.size());
    each_class_extra(
        views_,
        [&extra](StateId, EventId event) {
          extra.insert(event);
          return true;
        },
        true);
    for (const EventId event : extra.elements()) {
      for (const StateId state : nearest_extras(event)) {
        witnesses.push_back({Witness::Kind::extra, task_.trace_to(state), event, no_agent});
      }
    }
    // Blocked runs can be many while the classes are still coarse, and teach little then.
    for (const AgentId agent : AgentsIn(extra.empty() ? task_.team.everyone() : 0)) {
      append(witnesses, blocked_runs(views_, agent, {blocked_per_agent}));
    }
    if (witnesses.empty()) {
      witnesses = stray_extras(views_, {strays_per_check});
    }
  }
  return witnesses;
}

std::vector<Constraint> Refuter::refute(const LinkSet& links) {
  views_ = views_.with_links(links);
  std::vector<Constraint> constraints;
  for (const Witness& witness : witnesses()) {
    constraints.push_back(witness.is_one_agents_lack() ? against_blocked(witness) : against_extra(witness));
  }
  return constraints;
}

/// A few states where `event` is extra. Those nearest to a state that allows it have the shortest confusions.
/// `path_code` is a hash of the events on the way, so that no two of them teach the same constraint.
std::vector<StateId> Refuter::nearest_extras(EventId event) const {
  const EventSet& alphabet = views_[first_agent(task_.owners(event))].alphabet();
  struct Visit {
    StateId state;
    std::uint32_t path_code;
  };
  std::vector<bool> seen(task_.states.size());
  std::vector<Visit> queue;
  for (const StateId state : enabling_[event]) {
    seen[state] = true;
    queue.push_back({state, 0});
  }
  std::vector<StateId> found;
  std::vector<std::uint32_t> codes;
  for (std::size_t index = 0; index < queue.size() && found.size() < extras_per_event; ++index) {
    const Visit visit = queue[index];
    spend(2 + task_.automaton.edges(visit.state).size());
    if (index >= enabling_[event].size() && classes_enable(views_, views_.gatekeepers(event), visit.state, event)) {
      if (!contains(codes, visit.path_code)) {
        codes.push_back(visit.path_code);
        found.push_back(visit.state);
      }
      continue;
    }
    for (const Automaton* automaton : {&task_.automaton, &task_.backward}) {
      for (const Edge edge : automaton->edges(visit.state)) {
        if (!alphabet.contains(edge.event) && !seen[edge.target]) {
          seen[edge.target] = true;
          queue.push_back({edge.target, visit.path_code + (edge.event + 1) * (edge.event + 0x9E3779B1U)});
        }
      }
    }
  }
  return found;
}

Constraint Refuter::against_extra(const Witness& witness) const {
  const ConfusionQuery query = confusion_query(views_, witness);
  return refusal_constraint(task_, views_.links(), witness.event, views_.gatekeepers(witness.event),
                            possible_gatekeepers_[witness.event], [&](AgentId, const EventSet& alphabet) {
                              auto confusion = find_confusion(task_, alphabet, query);
                              return confusion ? std::optional(std::move(confusion->events)) : std::nullopt;
                            });
}

Constraint Refuter::against_blocked(const Witness& witness) const {
  const AgentId agent = witness.agent;
  const Confusion confusion = find_confusion(task_, views_[agent].alphabet(), confusion_query(views_, witness)).value();
  Constraint constraint{.kind = Constraint::Kind::change, .culprits = {{witness.event, only(agent)}}};
  for (const EventId event : border_of(agent, confusion.believed, witness.event)) {
    constraint.culprits.push_back({event, only(agent)});
  }
  for (const EventId event : confusion.events) {
    constraint.clues.push_back({event, only(agent)});
  }
  return constraint;
}

/// Heard events that keep the class of `state` apart from every state that enables `event`; no more than needed.
std::vector<EventId> Refuter::border_of(AgentId agent, StateId state, EventId event) const {
  AgentView& view = views_[agent];
  const Automaton& local = view.projection().automaton;
  const Automaton backward = reversed(local);
  EventSet kept = view.alphabet();
  const auto stays_apart = [&] {
    std::vector<bool> seen(local.state_count());
    std::vector<StateId> region{view.projection().class_of[state]};
    for (std::size_t index = 0; index < region.size(); ++index) {
      spend(2 + local.edges(region[index]).size());
      if (local.enables(region[index], event)) {
        return false;
      }
      for (const Automaton* automaton : {&local, &backward}) {
        for (const Edge edge : automaton->edges(region[index])) {
          if (!kept.contains(edge.event) && !seen[edge.target]) {
            seen[edge.target] = true;
            region.push_back(edge.target);
          }
        }
      }
    }
    return true;
  };
  std::vector<EventId> border;
  for (const EventId heard : view.alphabet().elements()) {
    if (heard != event && !owned_[agent].contains(heard)) {
      kept.erase(heard);
      if (!stays_apart()) {
        kept.insert(heard);
        border.push_back(heard);
      }
    }
  }
  return border;
}

} // namespace laconic
