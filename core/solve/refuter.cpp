#include "refuter.hpp"

#include "../automata/sequences.hpp"
#include "../check/runs/class_test.hpp"
#include "../check/runs/remedies.hpp"
#include "../check/runs/stray_runs.hpp"

namespace laconic {
namespace {

constexpr std::size_t extras_per_event = 4;
constexpr std::size_t blocked_per_agent = 8;
constexpr std::size_t strays_per_check = 32;

} // namespace

Refuter::Refuter(const Task& task, Mode mode, const std::vector<Clash>& clashes)
    : task_(task), views_(task, {}, mode), enabling_(task.events.size()), clash_counts_(task.events.size()) {
  for (const AgentId agent : task.agents()) {
    owned_.push_back(task.alphabet(agent, {}));
  }
  for (const StateId state : task.automaton.states()) {
    for (const Edge edge : task.automaton.edges(state)) {
      enabling_[edge.event].push_back(state);
    }
  }
  for (const Clash& clash : clashes) {
    pool_.add(constraint_of(task, clash));
    ++clash_counts_[clash.first];
    ++clash_counts_[clash.second];
  }
}

bool Refuter::check(const Knowledge& knows) {
  ++checks_;
  views_ = views_.with_links(links_of(task_, knows));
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
  for (const Witness& witness : witnesses) {
    pool_.add(witness.kind == Witness::Kind::extra ? against_extra(witness) : against_blocked(witness));
  }
  return witnesses.empty();
}

std::vector<std::uint32_t> Refuter::objections(const Knowledge& knows) {
  std::vector<std::uint32_t> broken;
  const auto collect_from = [&](std::size_t first) {
    for (auto index = static_cast<std::uint32_t>(first); index < constraints().size(); ++index) {
      if (!constraints()[index].holds(knows)) {
        broken.push_back(index);
      }
    }
  };
  collect_from(0);
  if (const std::size_t known = constraints().size(); broken.empty() && !check(knows)) {
    collect_from(known);
    if (broken.empty()) {
      throw std::logic_error("a witness taught no constraint");
    }
  }
  return broken;
}

/// States where `event` is extra, nearest first to where it is allowed, and reached over different events.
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
  const AgentSet gatekeepers = views_.gatekeepers(witness.event);
  Constraint constraint{
      Witness::Kind::extra, witness.event, views_.mode().one_way ? gatekeepers : task_.team.everyone(), 0, {}, {}};
  std::vector<std::vector<EventId>> paths;
  std::map<EventId, AgentSet> clues;
  const auto confuse = [&](AgentId agent, const EventSet& alphabet) {
    auto path = std::find_if(paths.begin(), paths.end(), [&alphabet](const std::vector<EventId>& events) {
      return std::none_of(events.begin(), events.end(), [&](EventId event) { return alphabet.contains(event); });
    });
    if (path == paths.end()) {
      auto confusion = find_confusion(task_, alphabet, query);
      if (!confusion) {
        return false;
      }
      path = paths.insert(paths.end(), std::move(confusion->events));
    }
    for (const EventId event : *path) {
      clues[event] |= only(agent);
    }
    return true;
  };
  for (const AgentId agent : AgentsIn(gatekeepers)) {
    confuse(agent, views_[agent].alphabet());
  }
  // Any path is valid for an agent that does not know the event, so the shortest it does not own is strongest.
  for (const AgentId agent : AgentsIn(constraint.agents & ~gatekeepers)) {
    constraint.unconfused |= confuse(agent, owned_[agent]) ? 0 : only(agent);
  }
  for (const auto& [event, agents] : clues) {
    constraint.clues.push_back({event, agents});
  }
  return constraint;
}

Constraint Refuter::against_blocked(const Witness& witness) const {
  const AgentId agent = witness.agent;
  const Confusion confusion = find_confusion(task_, views_[agent].alphabet(), confusion_query(views_, witness)).value();
  Constraint constraint{
      Witness::Kind::blocked, witness.event, only(agent), 0, {}, border_of(agent, confusion.believed, witness.event)};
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
