#include "contents.hpp"

#include "../automata/limits.hpp"
#include "../automata/sequences.hpp"
#include "../task/forbidden.hpp"
#include "text/text.hpp"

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

void set_forbidden_moves_apart(Model& model, Contents& contents) {
  for (const StateId state : model.initial) {
    if (std::binary_search(model.forbidden_states.begin(), model.forbidden_states.end(), state)) {
      contents.note(
          model.state_places[state],
          "the initial state " + cited(model.states[state]) +
              " is forbidden, which no task can keep to, so it is taken as allowed, and no supervisor exists");
    }
  }
  set_forbidden_moves_apart(model);
}

void note_commas(Contents& contents, std::string_view label, Place place) {
  if (events_in_label(label).size() > 1) {
    contents.note(place, "the label " + cited(label) + " is taken as one event, not as a list",
                  "draw one edge for each event, or split labels at commas", Code::label_with_commas);
  }
}

std::vector<std::string> events_in_label(std::string_view label) {
  std::vector<std::string> events;
  std::size_t depth = 0;
  for (std::size_t at = 0, begin = 0; at <= label.size(); ++at) {
    if (at == label.size() || (label[at] == ',' && depth == 0)) {
      events.emplace_back(trimmed(label.substr(begin, at - begin)));
      begin = at + 1;
    } else if (std::string_view("([{").find(label[at]) != std::string_view::npos) {
      ++depth;
    } else if (std::string_view(")]}").find(label[at]) != std::string_view::npos && depth > 0) {
      --depth;
    }
  }
  const bool has_commas = events.size() > 1;
  std::erase(events, "");
  return has_commas && !events.empty() ? events : std::vector{std::string(label)};
}

EventId add_silent_event(Model& model, Place place) {
  const EventId event = model.add_event("ε", place);
  model.traits[event].silent = true;
  return event;
}

} // namespace laconic
