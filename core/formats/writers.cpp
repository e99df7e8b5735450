#include "writers.hpp"

namespace laconic {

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
