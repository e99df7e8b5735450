#include "variable_lines.hpp"

#include "../../automata/sequences.hpp"
#include "../contents.hpp"
#include "rule_text.hpp"

namespace laconic {
namespace {

std::string joined_words(std::span<const Word> words) {
  std::string text;
  for (const Word& word : words) {
    text += (text.empty() ? "" : " ") + word.text;
  }
  return text;
}

bool is_range(const Word& word) { return !word.quoted && word.text.find("..") != std::string::npos; }

bool is_whole_number(const Word& word) {
  return !word.quoted && parse_count(std::string_view(word.text).substr(word.text.starts_with('-') ? 1 : 0));
}

class VariableReader {
public:
  VariableReader(const Statement& line, const Constants& constants, std::uint32_t number)
      : line_(line), constants_(constants), number_(number) {}

  void add_to(Model& model) {
    Part part = with_values();
    const bool is_any = line_.starts.size() == 1 && line_.starts[0].is("any");
    set_starts(part, is_any ? listed_ : (line_.starts.empty() ? std::vector{listed_.front()} : starts(part)));
    // A list of numbers may have gaps, which no assignment can enter.
    const auto index = id<PartId>(model.parts.size());
    if (listed_.size() < part.states.size()) {
      Condition any = Condition::constant(false);
      for (const StateId state : listed_) {
        any = disjunction_of(std::move(any), Condition::is(index, state));
      }
      model.rules.push_back({Rule::Kind::never, {}, negation_of(std::move(any)), part.place});
    }
    model.parts.push_back(std::move(part));
  }

private:
  Place at(const Word& word) const { return {number_, word.column}; }

  Part with_values() {
    const Word& name = line_.words[0];
    const std::vector<Word>& values = line_.values;
    if (std::any_of(values.begin(), values.end(), is_range)) {
      Part part = number_variable(name.text, Meaning::range(joined_words(values), constants_, at(values[0])), at(name));
      listed_ = all_ids<StateId>(part.states.size());
      return part;
    }
    const bool are_numbers = std::all_of(values.begin(), values.end(), is_whole_number);
    std::vector<std::string> texts;
    Interval range{INT64_MAX, INT64_MIN};
    for (const Word& value : values) {
      const std::int64_t number = are_numbers ? Meaning::number(value.text, constants_, at(value)) : 0;
      range = {std::min(range.lowest, number), std::max(range.highest, number)};
      texts.push_back(are_numbers ? std::to_string(number) : value.text);
      if (value.text.empty()) {
        refuse(at(value), "a name cannot be empty");
      }
    }
    Part part = are_numbers ? number_variable(name.text, range, at(name)) : named_variable(name.text, texts, at(name));
    std::vector<bool> is_listed(part.states.size());
    for (const std::string& text : texts) {
      listed_.push_back(part.states.find(text));
      if (is_listed[listed_.back()]) {
        refuse(at(values[listed_.size() - 1]), "the value " + cited(text) + " is listed twice");
      }
      is_listed[listed_.back()] = true;
    }
    return part;
  }

  StateId state_of(const Part& part, const std::string& text, const Word& word) const {
    const StateId state = part.states.find(text);
    if (state == no_state || (listed_.size() < part.states.size() && !contains(listed_, state))) {
      refuse(Code::unknown_name, at(word), "the variable " + cited(part.name) + " cannot start at " + cited(text),
             "its values are " + shortened(joined_words(line_.values), 60));
    }
    return state;
  }

  std::vector<StateId> starts(const Part& part) const {
    std::vector<Word> words = line_.starts;
    const auto is_sign = [](const Word& word) { return word.text.find_first_not_of("+-*/%") == std::string::npos; };
    if (part.kind == Part::Kind::numbers && std::any_of(words.begin(), words.end(), is_sign)) {
      words = {{joined_words(words), words[0].column}};
    }
    std::vector<StateId> states;
    for (const Word& word : words) {
      if (part.kind != Part::Kind::numbers) {
        states.push_back(state_of(part, word.text, word));
        continue;
      }
      const auto [lowest, highest] =
          Meaning::range(is_range(word) ? word.text : word.text + ".." + word.text, constants_, at(word));
      for (std::int64_t value = lowest; value <= std::max(lowest, highest); ++value) {
        states.push_back(state_of(part, std::to_string(value), word));
      }
    }
    return states;
  }

  const Statement& line_;
  const Constants& constants_;
  std::uint32_t number_;
  /// The values that the line gives.
  std::vector<StateId> listed_;
};

std::string value_word(const Part& variable, StateId state) {
  const std::string name = variable.states.text(state);
  const bool is_plain = variable.kind == Part::Kind::numbers || is_boolean(variable);
  return is_plain ? name : name_in_sum(name);
}

} // namespace

void add_variable(const Statement& line, const Constants& constants, std::uint32_t number, Model& model) {
  VariableReader(line, constants, number).add_to(model);
}

std::string values_text(const Part& variable) {
  if (variable.kind == Part::Kind::numbers) {
    return variable.states.text(StateId{0}) + ".." + variable.states.text(id<StateId>(variable.states.size() - 1));
  }
  std::string text;
  for (const StateId state : variable.states.ids()) {
    text += (state == 0 ? "" : " ") + value_word(variable, state);
  }
  return text;
}

std::vector<std::string> variable_lines(std::span<const Part> parts, PartId variable, const Names<EventId>& events) {
  const Part& part = parts[variable];
  std::string starts;
  for (const StateId state : starts_of(part)) {
    starts += " " + value_word(part, state);
  }
  const bool is_any = part.states.size() > 1 && part.other_starts.size() + 1 == part.states.size();
  std::vector<std::string> lines{"variable " + name_in_sum(part.name) + " in " + values_text(part) + " starts" +
                                 (is_any ? " any" : starts)};
  Names<StateId> values;
  std::vector<std::string> on;
  for (const Part::Update& update : part.updates) {
    const StateId line = values.add(condition_text(with_named_results(update.value, part, variable), parts));
    on.resize(values.size(), "on");
    on[line] += " " + name_in_sum(events[update.event]);
  }
  for (const StateId line : values.ids()) {
    lines.push_back(on[line] + " set " + name_in_sum(part.name) + " to " + values.text(line));
  }
  return lines;
}

} // namespace laconic
