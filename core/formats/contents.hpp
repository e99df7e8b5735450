#pragma once

#include "../task/model.hpp"

namespace laconic {

/// What a reader found in a file.
struct Contents {
  std::vector<Model> models;
  /// What was left out or guessed.
  std::vector<Diagnostic> notes;

  /// Adds a note unless the same was said before.
  void note(Place place, const std::string& cause, const std::string& fix = {}, Code code = Code::note);
  Model& add_model(Place place = {});
};

struct Written {
  std::string text;
  /// What the format cannot hold.
  std::vector<std::string> losses;
};

/// Other tools leave a silent move unnamed, or spell it in many ways; here it is always this event.
EventId add_silent_event(Model& model, Place place = {});

/// "did you mean 'idle'?" when a candidate is close to the unknown `name`, and `otherwise` when none is.
std::string suggestion(std::string_view name, const std::vector<std::string_view>& candidates,
                       const std::string& otherwise = {});

/// The ids by which a file refers to its states or events.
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
