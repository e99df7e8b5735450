#include "edits.hpp"

#include "core/automata/limits.hpp"

#include <cmath>

namespace laconic::web {
namespace {

using List = Statement::Kind;

template <class Id> std::string numbered_name(const Names<Id>& names, const std::string& stem, std::size_t number) {
  while (names.has(stem + std::to_string(number))) {
    ++number;
  }
  return stem + std::to_string(number);
}

void require_name(const std::string& name) {
  limits::name_bytes.enforce(name.size(), "the name");
  if (name.empty()) {
    refuse({}, "a name cannot be empty");
  }
}

template <class Id> void require_new(const Names<Id>& names, Id renamed, const std::string& name, const char* noun) {
  require_name(name);
  if (names.has(name) && names.find(name) != renamed) {
    refuse({}, "there is already " + std::string(noun) + " " + cited(name));
  }
}

} // namespace

/// An initial state that is only implied would move when the first transition does.
void Edits::pin_initial() {
  if (model_.initial.size() == 1) {
    editor_.set_initial(model_.states.text(model_.initial.front()));
  }
}

template <class Go> void Edits::tidy_after_removing(Go go, StateId removed_state) {
  std::vector<bool> keeps_state(model_.states.size());
  std::vector<bool> keeps_event(model_.events.size());
  for (const Transition& move : model_.transitions) {
    if (!go(move)) {
      keeps_state[move.source] = keeps_state[move.target] = keeps_event[move.event] = true;
    }
  }
  for (const Transition& move : model_.transitions) {
    for (const StateId state : {move.source, move.target}) {
      if (!keeps_state[state] && state != removed_state) {
        editor_.declare_state(model_.states.text(state));
        keeps_state[state] = true;
      }
    }
    if (!keeps_event[move.event]) {
      editor_.remove_event(model_.events.text(move.event));
      keeps_event[move.event] = true;
    }
  }
}

std::string Edits::add_state(std::optional<Point> position) {
  std::string name = numbered_name(model_.states, "q", model_.states.size());
  pin_initial();
  editor_.declare_state(name);
  if (position) {
    editor_.set_position(name, *position);
  }
  return name;
}

void Edits::rename_state(StateId state, Name name) {
  require_new(model_.states, state, name, "a state");
  editor_.rename_state(model_.states.text(state), name);
}

void Edits::remove_state(StateId state) {
  if (model_.states.size() == 1) {
    refuse({}, "a task needs at least one state");
  }
  pin_initial();
  editor_.remove_state(model_.states.text(state));
  if (model_.initial == std::vector{state}) {
    editor_.set_initial(model_.states.text(id<StateId>(state == 0 ? 1 : 0)));
  }
  tidy_after_removing([state](const Transition& move) { return move.source == state || move.target == state; }, state);
}

void Edits::place_states(const std::map<StateId, Point>& positions) {
  for (const auto& [state, point] : positions) {
    const auto stored = model_.positions.find(state);
    if (stored == model_.positions.end() || stored->second.x != point.x || stored->second.y != point.y) {
      move_state(state, point);
    }
  }
}

void Edits::move_state(StateId state, Point point) {
  editor_.set_position(model_.states.text(state), {std::round(point.x), std::round(point.y)});
}

void Edits::require_free(StateId source, Name event) const {
  require_name(event);
  for (const Transition& move : model_.transitions) {
    if (move.source == source && model_.events[move.event] == event) {
      refuse({},
             cited(event) + " already leads from " + cited(model_.states[source]) + " to " +
                 cited(model_.states[move.target]),
             "a task is deterministic, so choose another event");
    }
  }
}

std::string Edits::add_transition(StateId source, std::string event, Name target) {
  event = event.empty() ? numbered_name(model_.events, "e", 1) : event;
  require_free(source, event);
  require_name(target);
  pin_initial();
  if (model_.team.owned[model_.events.find(event)] == 0) {
    editor_.set_known(List::owns, event, model_.team.agents.size() > 0 ? model_.team.agents.text(AgentId{0}) : "A",
                      true);
  }
  editor_.add_transition(model_.states.text(source), event, target);
  return event;
}

template <class Go> void Edits::remove_transitions_that(Go go) {
  pin_initial();
  for (const Transition& move : model_.transitions) {
    if (go(move)) {
      editor_.remove_transition(model_.states.text(move.source), model_.events.text(move.event),
                                model_.states.text(move.target));
    }
  }
  tidy_after_removing(go);
}

void Edits::remove_transition(Transition transition) {
  remove_transitions_that([transition](const Transition& move) { return move == transition; });
}

void Edits::remove_transitions(StateId source, StateId target) {
  remove_transitions_that([=](const Transition& move) { return move.source == source && move.target == target; });
}

void Edits::relabel(Transition transition, Name event) {
  const std::string old = model_.events.text(transition.event);
  if (event == old) {
    return;
  }
  const bool only_use = std::count_if(model_.transitions.begin(), model_.transitions.end(),
                                      [&](const Transition& move) { return move.event == transition.event; }) == 1;
  require_free(transition.source, event);
  if (only_use && !model_.events.has(event)) {
    editor_.rename_event(old, event);
    return;
  }
  pin_initial();
  for (const AgentId owner : AgentsIn(model_.events.has(event) ? 0 : model_.team.owned[transition.event])) {
    editor_.set_known(List::owns, event, model_.team.agents.text(owner), true);
  }
  const std::string source = model_.states.text(transition.source);
  const std::string target = model_.states.text(transition.target);
  editor_.add_transition(source, event, target);
  editor_.remove_transition(source, old, target);
  if (only_use) {
    editor_.remove_event(old);
  }
}

void Edits::rename_event(EventId event, Name name) {
  require_new(model_.events, event, name, "an event");
  editor_.rename_event(model_.events.text(event), name);
}

std::string Edits::add_agent() {
  const Names<AgentId>& agents = model_.team.agents;
  limits::agents.enforce(agents.size() + 1, "the team");
  std::string name = numbered_name(agents, "", agents.size() + 1);
  for (char letter = 'Z'; letter >= 'A' && !agents.has("1"); --letter) {
    name = agents.has(std::string(1, letter)) ? name : std::string(1, letter);
  }
  editor_.add_agent(name);
  return name;
}

void Edits::rename_agent(AgentId agent, Name name) {
  require_new(model_.team.agents, agent, name, "an agent");
  editor_.rename_agent(model_.team.agents.text(agent), name);
}

void Edits::remove_agent(AgentId agent) {
  if (model_.team.agents.size() == 1) {
    refuse({}, "a task needs at least one agent");
  }
  editor_.remove_agent(model_.team.agents.text(agent));
  for (const EventId event : model_.owning_order) {
    if (model_.team.owned[event] == only(agent)) {
      set_owner({event, id<AgentId>(agent == 0 ? 1 : 0)}, true);
    }
  }
}

void Edits::set_owner(Link link, bool owns) {
  const std::string event = model_.events.text(link.event);
  const std::string agent = model_.team.agents.text(link.agent);
  if (!owns && model_.team.owned[link.event] == only(link.agent)) {
    refuse({}, "every event needs an owner", "give " + cited(event) + " to another agent first");
  }
  editor_.set_known(List::owns, event, agent, owns);
  if (owns) {
    editor_.set_known(List::hears, event, agent, false);
    editor_.set_cost(event, agent, unit_cost);
    editor_.set_forbidden(event, agent, false);
  }
}

} // namespace laconic::web
