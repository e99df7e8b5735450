#include "model.hpp"

#include "../automata/budget.hpp"
#include "../automata/limits.hpp"
#include "../automata/sequences.hpp"
#include "product.hpp"
#include "rule_kinds.hpp"
#include "variables.hpp"
#include <utility>

namespace laconic {
namespace {

template <class Id> Id add_name(Names<Id>& names, std::string_view name, Place place, const Limit& limit) {
  limits::name_bytes.enforce(name.size(), "a name", place);
  const Id index = names.add(name);
  limit.enforce(names.size(), "the input", place);
  return index;
}

using Replacements = std::vector<std::vector<EventId>>;

void replace_in(std::vector<Transition>& transitions, std::vector<Place>& places, const Replacements& new_ids) {
  places.resize(transitions.size());
  Model replaced;
  for (std::size_t index = 0; index < transitions.size(); ++index) {
    const Transition move = transitions[index];
    spend(1 + new_ids[move.event].size());
    for (const EventId event : new_ids[move.event]) {
      replaced.add_transition({move.source, event, move.target}, places[index]);
    }
  }
  transitions = std::move(replaced.transitions);
  places = std::move(replaced.transition_places);
}

void replace_in(std::vector<EventId>& events, const Replacements& new_ids) {
  std::vector<EventId> replaced;
  for (const EventId event : events) {
    for (const EventId replacement : new_ids[event]) {
      add_once(replaced, replacement);
    }
  }
  events = std::move(replaced);
}

void replace_in(Team& team, const Replacements& new_ids) {
  Team replaced{team.agents, {}, {}, {}, {}};
  for (const auto set : {&Team::owned, &Team::links, &Team::forbidden}) {
    for (const Link link : (team.*set).list()) {
      for (const EventId event : new_ids[link.event]) {
        if (!has_agent(replaced.owned[event], link.agent)) {
          (replaced.*set).insert({event, link.agent, link.kind});
        }
      }
    }
  }
  for (const auto& [link, cost] : team.costs) {
    for (const EventId event : new_ids[link.event]) {
      replaced.costs[{event, link.agent}] = cost;
    }
  }
  team = std::move(replaced);
}

/// True if each state has its transitions together, with different events, as in most generated files.
bool is_plainly_deterministic(const Model& model) {
  std::vector<bool> is_listed(model.states.size());
  std::vector<StateId> last_source;
  StateId source = no_state;
  for (const Transition move : model.transitions) {
    // A part that is being read uses the events of its task, so their number is not known here.
    last_source.resize(std::max<std::size_t>(last_source.size(), move.event + 1), no_state);
    if ((move.source != source && is_listed[move.source]) || last_source[move.event] == move.source) {
      return false;
    }
    last_source[move.event] = source = move.source;
    is_listed[source] = true;
  }
  return true;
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
  if (is_plainly_deterministic(*this) ||
      Automaton(states.size(), transitions).transition_count() == transitions.size()) {
    return;
  }
  TupleTable seen;
  std::size_t kept = 0;
  for (std::size_t index = 0; index < transitions.size(); ++index) {
    spend();
    const Transition transition = transitions[index];
    if (seen.intern({transition.source, transition.event, transition.target}).is_new) {
      transitions[kept] = transition;
      transition_places[kept++] = transition_places[index];
    }
  }
  transitions.resize(kept);
  transition_places.resize(kept);
}

void replace_events(Model& model, const std::function<std::vector<std::string>(EventId)>& replacements) {
  Model alphabet;
  Replacements new_ids(model.events.size());
  for (const EventId event : model.events.ids()) {
    for (const std::string& name : replacements(event)) {
      const EventId replacement = alphabet.add_event(name, model.event_places[event]);
      add_once(new_ids[event], replacement);
      alphabet.traits[replacement] |= model.traits[event];
    }
  }
  model.events = std::move(alphabet.events);
  model.traits = std::move(alphabet.traits);
  model.event_places = std::move(alphabet.event_places);
  std::vector<Place> no_places;
  replace_in(model.transitions, model.transition_places, new_ids);
  replace_in(model.forbidden_moves, no_places, new_ids);
  replace_in(model.team, new_ids);
  replace_in(model.owning_order, new_ids);
  for (Part& part : model.parts) {
    replace_in(part.transitions, part.transition_places, new_ids);
    replace_in(part.alphabet, new_ids);
    sort_unique(part.alphabet);
    for (const Part::Update& update : std::exchange(part.updates, {})) {
      for (const EventId event : new_ids[update.event]) {
        part.updates.push_back({event, update.value, update.reads_others});
      }
    }
    sort_by_event(part.updates);
    if (const auto twice =
            std::adjacent_find(part.updates.begin(), part.updates.end(),
                               [](const auto& one, const auto& next) { return one.event == next.event; });
        twice != part.updates.end()) {
      refuse(part.place,
             "the event " + cited(model.events[twice->event]) + " would set " + cited(part.name) + " twice");
    }
  }
  for (Rule& rule : model.rules) {
    replace_in(rule.events, new_ids);
  }
  std::erase_if(model.rules, [](const Rule& rule) { return has_events(rule) && rule.events.empty(); });
  model.remove_repeats();
}

Model without_automaton(const Model& model) {
  Model result;
  result.title = model.title;
  result.description = model.description;
  result.events = model.events;
  result.traits = model.traits;
  result.event_places = model.event_places;
  result.team = model.team;
  result.owning_order = model.owning_order;
  return result;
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
  set_starts(part, automaton.initial);
  part.has_markings = automaton.has_markings;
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
  model.initial = starts_of(part);
  model.has_markings = part.has_markings;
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
