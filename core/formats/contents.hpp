#pragma once

#include "../task/owners.hpp"

namespace laconic {

/// What a reader found in a file.
struct Contents {
  std::vector<Model> models;
  /// What was left out or guessed.
  std::vector<Diagnostic> notes;

  /// For a CIF file, which is the first model: the agents that its plants and groups suggest.
  std::vector<Ownership> proposed_agents{};
  /// For a CIF file whose supervisors were left out: reads it again with them.
  std::function<Contents()> with_supervisors{};

  /// Adds a note unless the same was said before.
  void note(Place place, const std::string& cause, const std::string& fix = {}, Code code = Code::note);
  Model& add_model(Place place = {});
};

struct Written {
  std::string text;
  /// What the format cannot hold.
  std::vector<std::string> losses;
};

/// As in forbidden.hpp, with a note for each initial state that is forbidden.
void set_forbidden_moves_apart(Model& model, Contents& contents);

/// Notes that a label with commas, which may be meant as a list, is taken as one event.
void note_commas(Contents& contents, std::string_view label, Place place);

/// The events of a label such as "a, b". Commas inside brackets, as in "move(1,2)", do not separate.
std::vector<std::string> events_in_label(std::string_view label);

/// The event "ε", for a silent move that the file leaves unnamed.
EventId add_silent_event(Model& model, Place place = {});

/// "did you mean 'idle'?" when a candidate is close to the unknown `name`, and `otherwise` when none is.
std::string suggestion(std::string_view name, const std::vector<std::string_view>& candidates,
                       const std::string& otherwise = {});

/// Finds states or events by the keys that a file gives them, and refuses keys that are repeated or unknown.
template <class Id> class References {
public:
  explicit References(const char* noun) : noun_(noun) {}

  void define(std::string_view key, Id value, Place place) {
    if (keys_.has(key)) {
      refuse(place, "the " + noun_ + " " + cited(key) + " is declared twice");
    }
    keys_.add(key);
    values_.push_back(value);
  }
  bool has(std::string_view key) const { return keys_.has(key); }
  Id resolve(std::string_view key, Place place) const {
    if (!has(key)) {
      refuse(Code::unknown_name, place, "the " + noun_ + " " + cited(key) + " is not declared");
    }
    return values_[keys_.find(key)];
  }

private:
  std::string noun_;
  Names<Id> keys_;
  std::vector<Id> values_;
};

} // namespace laconic
