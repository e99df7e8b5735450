#include "model.hpp"

#include "../automata/limits.hpp"
#include "../automata/sequences.hpp"

namespace laconic {
namespace {

template <class Id> Id add_name(Names<Id>& names, std::string_view name, Place place, const Limit& limit) {
  limits::name_bytes.enforce(name.size(), "a name", place);
  const Id index = names.add(name);
  limit.enforce(names.size(), "the input", place);
  return index;
}

} // namespace

StateId Model::add_state(std::string_view name, Place place) {
  const StateId state = add_name(states, name, place, limits::states);
  if (state == marked.size()) {
    marked.push_back(false);
    state_places.push_back(place);
  }
  return state;
}

EventId Model::add_event(std::string_view name, Place place) {
  const EventId event = add_name(events, name, place, limits::events);
  if (event == traits.size()) {
    traits.emplace_back();
    event_places.push_back(place);
  }
  return event;
}

AgentId Model::add_agent(std::string_view name, Place place) {
  return add_name(team.agents, name, place, limits::agents);
}

StateId Model::add_distinct_state(std::string_view name, Place place) { return add_state(states.unused(name), place); }

void Model::add_transition(Transition transition, Place place) {
  limits::transitions.enforce(transitions.size() + 1, "the input", place);
  transitions.push_back(transition);
  transition_places.push_back(place);
}

void Model::add_owner(Link owning) {
  if (team.owned[owning.event] == 0) {
    owning_order.push_back(owning.event);
  }
  team.owned.insert(owning);
  team.links.erase({owning.heard(), owning.approved()});
}

void Model::remove_repeats() {
  sort_unique(initial);
  if (Automaton(states.size(), transitions).transition_count() == transitions.size()) {
    return;
  }
  TupleTable seen;
  std::size_t kept = 0;
  for (std::size_t index = 0; index < transitions.size(); ++index) {
    const Transition transition = transitions[index];
    if (seen.intern({transition.source, transition.event, transition.target}).is_new) {
      transitions[kept] = transition;
      transition_places[kept++] = transition_places[index];
    }
  }
  transitions.resize(kept);
  transition_places.resize(kept);
}

Part part_from(Model automaton, std::vector<EventId> alphabet) {
  for (const Transition& move : automaton.transitions) {
    alphabet.push_back(move.event);
  }
  sort_unique(alphabet);
  Part part;
  part.name = std::move(automaton.title);
  part.role = automaton.role == Role::plant ? Role::plant : Role::specification;
  part.states = std::move(automaton.states);
  part.initial = automaton.initial.front();
  part.transitions = std::move(automaton.transitions);
  part.alphabet = std::move(alphabet);
  part.marked = std::move(automaton.marked);
  part.positions = std::move(automaton.positions);
  part.transition_places = std::move(automaton.transition_places);
  return part;
}

Model part_as_model(const Part& part, const Names<EventId>& events, std::span<const EventTraits> traits) {
  Model model;
  model.title = part.name;
  model.role = part.role;
  model.states = part.states;
  model.state_places.assign(part.states.size(), part.place);
  model.marked = part.marked;
  model.initial = {part.initial};
  model.positions = part.positions;
  for (const EventId event : part.alphabet) {
    model.add_event(events[event], part.place);
    model.traits.back() = traits[event];
  }
  for (const Transition& move : part.transitions) {
    model.transitions.push_back({move.source, model.events.find(events[move.event]), move.target});
  }
  model.transition_places = part.transition_places;
  model.transition_places.resize(model.transitions.size());
  return model;
}

} // namespace laconic
