#pragma once

#include "contents.hpp"

namespace laconic {

// Each reports only the losses peculiar to its format; `write_models` adds the rest.
Written write_task_format(std::span<const Model> models);
Written write_gen(std::span<const Model> models);
Written write_fsm(std::span<const Model> models);
Written write_ads(std::span<const Model> models);
Written write_aut(std::span<const Model> models);
Written write_dot(std::span<const Model> models);
Written write_wmod(std::span<const Model> models);
Written write_jflap(std::span<const Model> models);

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
