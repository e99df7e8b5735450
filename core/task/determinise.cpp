#include "determinise.hpp"

#include "../automata/budget.hpp"
#include "../automata/subsets.hpp"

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

} // namespace

Model determinise(const Model& model) {
  if (model.initial.empty()) {
    refuse({}, "the automaton has no initial state, so it cannot be determinised");
  }
  Model result;
  result.title = model.title;
  result.description = model.description;
  result.role = model.role;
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

  const Automaton source(model.states.size(), model.transitions);
  Subsets subsets(source, visible, model.initial);
  const Automaton automaton = subsets.determinised();
  for (const StateId subset : automaton.states()) {
    const auto members = subsets.members(subset);
    spend(20 + members.size());
    result.add_distinct_state(subset_name(model, members, subset));
    result.marked.back() =
        std::any_of(members.begin(), members.end(), [&model](std::uint32_t member) { return model.marked[member]; });
    for (const Edge edge : automaton.edges(subset)) {
      result.add_transition({subset, event_id[edge.event], edge.target});
    }
  }
  result.initial = {Automaton::initial};
  return result;
}

} // namespace laconic
