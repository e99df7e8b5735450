#include "edits.hpp"

#include "core/automata/limits.hpp"
#include "core/automata/sequences.hpp"
#include "core/formats/task/task_reader.hpp"
#include "core/formats/text/text.hpp"

#include "core/formats/task/meaning.hpp"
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

Names<PartId> part_names(const Model& model) {
  Names<PartId> names;
  for (const Part& part : model.parts) {
    names.add(part.name);
  }
  return names;
}

} // namespace

Model automaton_of(const Part& part) {
  Model automaton;
  automaton.states = part.states;
  automaton.transitions = part.transitions;
  automaton.initial = {part.initial};
  automaton.marked = part.marked;
  automaton.positions = part.positions;
  return automaton;
}

void Edits::select_part(PartId part) {
  if (part != no_part) {
    part_ = part;
    part_automaton_ = automaton_of(model_.parts[part]);
    editor_.select_part(model_.parts[part].name);
  }
}

bool Edits::is_used_elsewhere(EventId event) const {
  for (const PartId part : IdRange<PartId>(model_.parts.size())) {
    if (part != part_ && model_.parts[part].has_event(event)) {
      return true;
    }
  }
  return std::any_of(model_.rules.begin(), model_.rules.end(),
                     [event](const Rule& rule) { return contains(rule.events, event); });
}

/// Without an `initial` line the first state named is the initial one, so an edit could change it by accident.
void Edits::pin_initial() {
  if (automaton().initial.size() == 1) {
    editor_.set_initial(automaton().states.text(automaton().initial.front()));
  }
}

template <class Go> void Edits::tidy_after_removing(Go go, StateId removed_state) {
  std::vector<bool> keeps_state(automaton().states.size());
  std::vector<bool> keeps_event(model_.events.size());
  for (const Transition& move : automaton().transitions) {
    if (!go(move)) {
      keeps_state[move.source] = keeps_state[move.target] = keeps_event[move.event] = true;
    }
  }
  for (const Transition& move : automaton().transitions) {
    for (const StateId state : {move.source, move.target}) {
      if (!keeps_state[state] && state != removed_state) {
        editor_.declare_state(automaton().states.text(state));
        keeps_state[state] = true;
      }
    }
    if (!keeps_event[move.event] && !is_used_elsewhere(move.event)) {
      editor_.remove_event(model_.events.text(move.event));
      keeps_event[move.event] = true;
    }
  }
}

std::string Edits::add_state(std::optional<Point> position) {
  std::string name = numbered_name(automaton().states, "q", automaton().states.size());
  pin_initial();
  editor_.declare_state(name);
  if (position) {
    editor_.set_position(name, *position);
  }
  return name;
}

void Edits::rename_state(StateId state, Name name) {
  require_new(automaton().states, state, name, "a state");
  editor_.rename_state(automaton().states.text(state), name);
}

void Edits::remove_state(StateId state) {
  if (automaton().states.size() == 1) {
    refuse({}, part_ == no_part ? "a task needs at least one state" : "a part needs at least one state");
  }
  pin_initial();
  editor_.remove_state(automaton().states.text(state));
  if (automaton().initial == std::vector{state}) {
    editor_.set_initial(automaton().states.text(id<StateId>(state == 0 ? 1 : 0)));
  }
  tidy_after_removing([state](const Transition& move) { return move.source == state || move.target == state; }, state);
}

void Edits::place_states(const std::map<StateId, Point>& positions) {
  for (const auto& [state, point] : positions) {
    const auto stored = automaton().positions.find(state);
    if (stored == automaton().positions.end() || stored->second.x != point.x || stored->second.y != point.y) {
      move_state(state, point);
    }
  }
}

void Edits::move_state(StateId state, Point point) {
  editor_.set_position(automaton().states.text(state), {std::round(point.x), std::round(point.y)});
}

void Edits::require_free(StateId source, Name event) const {
  require_name(event);
  for (const Transition& move : automaton().transitions) {
    if (move.source == source && model_.events[move.event] == event) {
      refuse({},
             cited(event) + " already leads from " + cited(automaton().states[source]) + " to " +
                 cited(automaton().states[move.target]),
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
  editor_.add_transition(automaton().states.text(source), event, target);
  return event;
}

template <class Go> void Edits::remove_transitions_that(Go go) {
  pin_initial();
  for (const Transition& move : automaton().transitions) {
    if (go(move)) {
      editor_.remove_transition(automaton().states.text(move.source), model_.events.text(move.event),
                                automaton().states.text(move.target));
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
  const bool only_use = !is_used_elsewhere(transition.event) &&
                        std::count_if(automaton().transitions.begin(), automaton().transitions.end(),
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
  const std::string source = automaton().states.text(transition.source);
  const std::string target = automaton().states.text(transition.target);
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

std::string Edits::add_part() {
  std::string name = numbered_name(part_names(model_), "Part", std::max<std::size_t>(model_.parts.size(), 1) + 1);
  editor_.add_part(name, false, "q0");
  return name;
}

void Edits::rename_part(PartId part, Name name) {
  require_new(part_names(model_), part, name, "a part");
  editor_.rename_part(model_.parts[part].name, name);
}

void Edits::remove_part(PartId part) {
  if (model_.parts.size() == 1) {
    refuse({}, "a task needs at least one part");
  }
  editor_.remove_part(model_.parts[part].name);
}

void Edits::set_rule(std::uint32_t rule, Name line) {
  const std::string before = editor_.text();
  std::string text;
  LineReader lines(before);
  while (const auto old = lines.next()) {
    const bool is_replaced = rule != no_index && old->number == model_.rules[rule].place.line;
    text += is_replaced ? (line.empty() ? "" : line + "\n") : std::string(old->text) + "\n";
  }
  text += rule == no_index ? line + "\n" : "";
  Contents contents;
  read_task_format(text, contents);
  const std::vector<Rule>& rules = contents.models.front().rules;
  const auto number = rule == no_index ? static_cast<std::uint32_t>(std::count(text.begin(), text.end(), '\n'))
                                       : model_.rules[rule].place.line;
  if (!line.empty() &&
      std::none_of(rules.begin(), rules.end(), [number](const Rule& one) { return one.place.line == number; })) {
    refuse({}, cited(line) + " is no rule", "begin it with guard, assume or never");
  }
  editor_ = TaskEditor(text);
}

void Edits::set_constant(Name name, Name value) {
  editor_.set_constant(name, Meaning::number(value, {}, {}));
  // A value that breaks the task would take its control away with it.
  Contents contents;
  read_task_format(editor_.text(), contents);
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
