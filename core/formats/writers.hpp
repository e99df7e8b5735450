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

/// Adds `wanted`, with a number if it is taken, and returns the name that it got.
template <class Id> std::string add_distinct(Names<Id>& names, std::string_view wanted) {
  return names.text(names.add(names.unused(wanted)));
}

/// Each name as `spell` gives it. One that changes gets a number if its new spelling is taken.
template <class Id> std::vector<std::string> respelled(const Names<Id>& names, std::string (*spell)(std::string_view)) {
  Names<Id> taken = names;
  std::vector<std::string> spellings;
  for (const std::string_view name : names.all()) {
    const std::string spelling = spell(name);
    spellings.push_back(spelling == name ? spelling : add_distinct(taken, spelling));
  }
  return spellings;
}

template <class Id> Names<Id> names_from(const std::vector<std::string>& spellings) {
  Names<Id> names;
  for (const std::string& name : spellings) {
    names.add(name);
  }
  return names;
}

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
