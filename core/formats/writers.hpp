#pragma once

#include "contents.hpp"

// What several writers need.
namespace laconic {

/// Adds the model's events that `all` lacks: first the owned ones, in the order that its task gives them.
void add_events_to(Alphabet& all, const Model& model);

/// How the file spells each of the model's events. `spell` is given all the events of the model's task, and spells each
/// of them, so that every file of that task agrees.
std::vector<std::string> spell_events(const Model& model,
                                      const std::function<std::vector<std::string>(const Alphabet&)>& spell);

/// Numbers the states so that the initial one is 0, for formats that demand it. It is its own inverse.
inline StateId initial_first(const Model& model, StateId state) {
  const StateId start = model.initial.empty() ? StateId{0} : model.initial.front();
  if (state == start) {
    return StateId{0};
  }
  return state == 0 ? start : state;
}

/// The events that are on no transition; for a task in parts, those that are in no part.
std::vector<EventId> unused_events(const Model& model);

/// A position for every state: the stored ones if all have one, else columns by distance from the start.
std::vector<Point> positions_of(const Model& model);

} // namespace laconic
