#include "contents.hpp"

#include "../automata/limits.hpp"

namespace laconic {

void Contents::note(Place place, const std::string& cause, const std::string& fix) {
  constexpr std::size_t most_notes = 50;
  if (notes.size() == most_notes) {
    notes.push_back({place, "there are more notes like these", {}});
  } else if (notes.size() < most_notes && std::none_of(notes.begin(), notes.end(), [&cause](const Diagnostic& said) {
               return said.cause == cause;
             })) {
    notes.push_back({place, cause, fix});
  }
}

Model& Contents::add_model(Place place) {
  limits::automata.enforce(models.size() + 1, "the file", place);
  return models.emplace_back();
}

EventId add_silent_event(Model& model, Place place) {
  const EventId event = model.add_event("ε", place);
  model.traits[event].silent = true;
  return event;
}

} // namespace laconic
