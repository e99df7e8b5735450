#include "determinise.hpp"

#include "../automata/budget.hpp"
#include "../automata/sequences.hpp"
#include "../automata/subsets.hpp"
#include "forbidden.hpp"
#include "starts.hpp"
#include "task.hpp"
#include "variables.hpp"

namespace laconic {
namespace {

std::string subset_name(const Model& model, std::span<const std::uint32_t> members, StateId subset) {
  constexpr std::size_t longest = 40;
  std::string name;
  for (const std::uint32_t member : members) {
    name += (name.empty() ? "" : "+") + model.states.text(id<StateId>(member));
    if (members.size() > 1 && name.size() > longest) {
      return "d" + std::to_string(subset);
    }
  }
  return name;
}

/// A set of states is forbidden if any member is.
Model determinise_automaton(const Model& model) {
  if (model.initial.empty()) {
    refuse(Code::no_initial_state, {}, "the automaton has no initial state, so it cannot be determinised");
  }
  Model result;
  result.title = model.title;
  result.description = model.description;
  result.role = model.role;
  result.is_property = model.is_property;
  result.has_markings = model.has_markings;
  EventSet visible(model.events.size());
  std::vector<EventId> event_id(model.events.size(), no_event);
  for (const EventId event : model.events.ids()) {
    if (!model.traits[event].silent) {
      visible.insert(event);
      event_id[event] = result.add_event(model.events[event], model.event_places[event]);
      result.traits.back() = model.traits[event];
    }
  }
  result.team = with_events_renumbered(model.team, event_id);
  for (const EventId event : model.owning_order) {
    if (event_id[event] != no_event) {
      result.owning_order.push_back(event_id[event]);
    }
  }

  const Automaton source(model.states.size(), all_moves(model));
  Subsets subsets(source, visible, model.initial);
  const Automaton automaton = subsets.determinised();
  for (const StateId subset : automaton.states()) {
    const auto members = subsets.members(subset);
    spend(20 + members.size());
    result.add_distinct_state(subset_name(model, members, subset));
    result.marked.back() =
        std::any_of(members.begin(), members.end(), [&model](std::uint32_t member) { return model.marked[member]; });
    if (std::any_of(members.begin(), members.end(), [&model](std::uint32_t member) {
          return std::binary_search(model.forbidden_states.begin(), model.forbidden_states.end(), member);
        })) {
      result.forbidden_states.push_back(subset);
    }
  }
  for (const StateId subset : automaton.states()) {
    for (const Edge edge : automaton.edges(subset)) {
      result.add_transition({subset, event_id[edge.event], edge.target});
    }
  }
  result.initial = {Automaton::initial};
  set_forbidden_moves_apart(result);
  return result;
}

void determinise_part(Model& whole, PartId index) {
  Part& part = whole.parts[index];
  const Model automaton = part_as_model(part, whole.events, whole.traits);
  if (is_variable(part) || !find_nondeterminism(automaton)) {
    return;
  }
  for (const Part& other : whole.parts) {
    for (const Part::Update& update : other.updates) {
      if (&other == &part || contains(update.value.parts(), index)) {
        refuse(part.place,
               "the part " + cited(part.name) + " cannot be determinised, since a move of " + cited(other.name) +
                   " depends on it",
               "make the part deterministic by hand");
      }
    }
  }
  for (const Rule& rule : whole.rules) {
    const bool guards_silent_move = std::any_of(rule.events.begin(), rule.events.end(), [&](EventId event) {
      return whole.traits[event].silent && part.has_event(event);
    });
    if (guards_silent_move || contains(rule.condition.parts(), index)) {
      refuse(rule.place, "the part " + cited(part.name) + " cannot be determinised, since a rule depends on it",
             "make the part deterministic by hand");
    }
  }
  Model result = determinise_automaton(automaton);
  std::vector<EventId> alphabet;
  for (const std::string_view event : result.events.all()) {
    alphabet.push_back(whole.events.find(event));
  }
  for (Transition& move : result.transitions) {
    move.event = alphabet[move.event];
  }
  const Place place = part.place;
  part = part_from(std::move(result), std::move(alphabet));
  part.place = place;
}

} // namespace

Model determinise(const Model& model) {
  if (model.states.size() > 0) {
    return determinise_automaton(model);
  }
  require_no_silent_update(model);
  Model result = model;
  for (const PartId part : IdRange<PartId>(result.parts.size())) {
    determinise_part(result, part);
  }
  replace_events(result, [&model](EventId event) {
    return model.traits[event].silent ? std::vector<std::string>() : std::vector{model.events.text(event)};
  });
  return result;
}

bool needs_determinising(const Model& model) {
  if (!model.forbidden_moves.empty() && !Automaton(model.states.size(), all_moves(model)).is_deterministic()) {
    return true;
  }
  return find_nondeterminism(model) || std::any_of(model.parts.begin(), model.parts.end(), [&model](const Part& part) {
           return !is_variable(part) && find_nondeterminism(part_as_model(part, model.events, model.traits));
         });
}

} // namespace laconic
