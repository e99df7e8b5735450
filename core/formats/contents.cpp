#include "contents.hpp"

#include "../automata/limits.hpp"

namespace laconic {

void Contents::note(Place place, const std::string& cause, const std::string& fix, Code code) {
  constexpr std::size_t most_notes = 50;
  if (notes.size() == most_notes) {
    notes.push_back({place, "there are more notes like these", {}, Code::note});
  } else if (notes.size() < most_notes && std::none_of(notes.begin(), notes.end(), [&cause](const Diagnostic& said) {
               return said.cause == cause;
             })) {
    notes.push_back({place, cause, fix, code});
  }
}

Model& Contents::add_model(Place place) {
  limits::automata.enforce(models.size() + 1, "the file", place);
  return models.emplace_back();
}

std::string suggestion(std::string_view name, const std::vector<std::string_view>& candidates,
                       const std::string& otherwise) {
  constexpr std::size_t most_compared = 20'000;
  const std::string nearest = candidates.size() <= most_compared ? nearest_name(name, candidates) : "";
  return nearest.empty() ? otherwise : "did you mean " + cited(nearest) + "?";
}

EventId add_silent_event(Model& model, Place place) {
  const EventId event = model.add_event("ε", place);
  model.traits[event].silent = true;
  return event;
}

} // namespace laconic
