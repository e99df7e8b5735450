#include "writers.hpp"

namespace laconic {

void add_events_to(Alphabet& all, const Model& model) {
  const auto add = [&](EventId event) {
    const EventId index = all.events.add(model.events[event]);
    all.traits.resize(all.events.size());
    all.traits[index] |= model.traits[event];
  };
  std::for_each(model.owning_order.begin(), model.owning_order.end(), add);
  for (const EventId event : model.events.ids()) {
    add(event);
  }
}

std::vector<std::string> spell_events(const Model& model,
                                      const std::function<std::vector<std::string>(const Alphabet&)>& spell) {
  Alphabet all = model.task_alphabet;
  add_events_to(all, model);
  const std::vector<std::string> all_spellings = spell(all);
  std::vector<std::string> spellings;
  for (const EventId event : model.events.ids()) {
    spellings.push_back(all_spellings[all.events.find(model.events[event])]);
  }
  return spellings;
}

std::vector<EventId> unused_events(const Model& model) {
  std::vector<bool> used(model.events.size());
  for (const Transition& transition : model.transitions) {
    used[transition.event] = true;
  }
  for (const Part& part : model.parts) {
    for (const EventId event : part.alphabet) {
      used[event] = true;
    }
  }
  std::vector<EventId> unused;
  for (const EventId event : model.events.ids()) {
    if (!used[event]) {
      unused.push_back(event);
    }
  }
  return unused;
}

std::vector<Point> positions_of(const Model& model) {
  std::vector<Point> points(model.states.size());
  if (model.positions.size() == points.size()) {
    for (const auto& [state, point] : model.positions) {
      points[state] = point;
    }
    return points;
  }
  const Automaton automaton(model.states.size(), model.transitions);
  const std::vector<std::uint32_t> columns = distances_from(automaton, model.initial);
  std::vector<std::uint32_t> filled(points.size());
  for (const StateId state : automaton.states()) {
    const std::uint32_t column = columns[state] == no_index ? 0 : columns[state];
    points[state] = {60 + 140.0 * column, 60 + 90.0 * filled[column]++};
  }
  return points;
}

} // namespace laconic
