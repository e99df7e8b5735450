#include "../../automata/limits.hpp"
#include "../format_table.hpp"
#include "../writers.hpp"

namespace laconic {
namespace {

class FsmReader {
public:
  FsmReader(std::string_view text, Contents& contents)
      : lines_(text), contents_(contents), model_(contents.add_model()) {}

  void run() {
    next_line("the number of states");
    const std::uint64_t declared = count_in(0, "the number of states");
    limits::states.enforce(declared, "the declared number", line_.start());
    for (std::uint64_t block = 0; block < declared; ++block) {
      next_line("state " + std::to_string(block + 1) + " of the " + std::to_string(declared) + " declared");
      read_block();
    }
    has_block_.resize(model_.states.size());
    for (const StateId state : model_.states.ids()) {
      if (!has_block_[state]) {
        refuse(model_.state_places[state], "the state " + cited(model_.states[state]) + " has no block of its own",
               "check its spelling, and the number of states on the first line");
      }
    }
    if (declared > 0) {
      model_.initial = {StateId{0}};
    }
    read_unused_events();
  }

private:
  bool advance() {
    const auto line = lines_.next_filled();
    line_ = line.value_or(Line{{}, line_.number + 1});
    // Names may have blanks where tabs separate the fields.
    fields_ = split(trimmed(line_.text), '\t');
    std::transform(fields_.begin(), fields_.end(), fields_.begin(), trimmed);
    std::erase(fields_, "");
    fields_ = fields_.size() > 1 ? fields_ : words_of(line_.text);
    return line.has_value();
  }

  void next_line(const std::string& expected) {
    if (!advance()) {
      refuse(line_.start(), "the file ends before " + expected, "it may be cut off, or a count may be wrong");
    }
  }

  std::uint64_t count_in(std::size_t field, const std::string& meaning) const {
    const auto count = field < fields_.size() ? parse_count(fields_[field]) : std::nullopt;
    if (!count) {
      refuse(field < fields_.size() ? line_.at(fields_[field]) : line_.start(), "expected " + meaning + " here",
             "a state's block starts with its name, 0 or 1 for marked, and its number of transitions");
    }
    return *count;
  }

  EventId read_event(std::size_t first_flag) {
    const std::string_view name = fields_[0];
    const EventId event = model_.add_event(one_line(name), line_.at(name));
    EventTraits& traits = model_.traits[event];
    traits.silent = name == "epsilon" || name == "EMPTY_TRACE" || name == "ε";
    for (const std::string_view field : std::span(fields_).subspan(first_flag)) {
      const std::string flag = lower_case(field);
      if (parse_decimal(flag)) {
        refuse(line_.at(field), "the automaton has probabilities, which a task cannot express",
               "remove the fifth column");
      }
      if (flag != "c" && flag != "uc" && flag != "o" && flag != "uo") {
        refuse(line_.at(field), "expected c, uc, o or uo, not " + cited(field),
               "separate the fields by tabs if names have blanks");
      }
      traits.uncontrollable = traits.uncontrollable || flag == "uc";
      traits.unobservable = traits.unobservable || flag == "uo";
    }
    return event;
  }

  void read_block() {
    const StateId state = model_.add_state(one_line(fields_[0]), line_.start());
    has_block_.resize(model_.states.size());
    if (has_block_[state]) {
      refuse(line_.start(), "the state " + cited(fields_[0]) + " has two blocks");
    }
    has_block_[state] = true;
    model_.marked[state] = count_in(1, "0 or 1") != 0;
    if (fields_.size() > 3) {
      contents_.note(line_.at(fields_[3]), "the fourth field of a state's line is left out");
    }
    for (std::uint64_t left = count_in(2, "the number of transitions"); left > 0; --left) {
      next_line("the last transition of state " + cited(model_.states[state]));
      if (fields_.size() < 2 || (fields_.size() == 3 && parse_count(fields_[2]))) {
        refuse(line_.start(), "expected another transition of state " + cited(model_.states[state]),
               "check its number of transitions");
      }
      model_.add_transition({state, read_event(2), model_.add_state(one_line(fields_[1]), line_.at(fields_[1]))},
                            line_.start());
    }
  }

  void read_unused_events() {
    if (advance() && (fields_.size() != 1 || lower_case(fields_[0]) != "events")) {
      refuse(line_.start(), "there is more here than the declared counts allow",
             "check the numbers of states and transitions");
    }
    while (advance()) {
      read_event(1);
    }
  }

  LineReader lines_;
  Contents& contents_;
  Model& model_;
  Line line_;
  std::vector<std::string_view> fields_;
  std::vector<bool> has_block_;
};

} // namespace

bool opens_as_fsm(const Opening& opening) {
  const std::string_view count = trimmed(opening.first.text);
  return parse_count(count.substr(count.starts_with('-') ? 1 : 0)).has_value();
}

void read_fsm(std::string_view text, Contents& contents) { FsmReader(text, contents).run(); }

Written write_fsm(std::span<const Model> models) {
  const Model& model = models.front();
  const Automaton automaton(model.states.size(), model.transitions);
  const auto name = [&model](EventId event) {
    return model.traits[event].silent ? "epsilon" : model.events.text(event);
  };
  const auto flags = [&model](EventId event) {
    return std::string(model.traits[event].uncontrollable ? "\tuc" : "\tc") +
           (model.traits[event].unobservable ? "\tuo\n" : "\to\n");
  };
  // MDESops takes a name in parentheses for Python, and runs it.
  const std::vector<std::string> states = respelled(model.states, [](std::string_view state) {
    return state.starts_with('(') && state.ends_with(')') ? replaced(replaced(state, "(", "["), ")", "]")
                                                          : std::string(state);
  });
  std::string text = std::to_string(model.states.size()) + "\n";
  for (const StateId position : model.states.ids()) {
    const StateId state = initial_first(model, position);
    text += "\n" + states[state] + (model.marked[state] ? "\t1\t" : "\t0\t") +
            std::to_string(automaton.edges(state).size()) + "\n";
    for (const Edge edge : automaton.edges(state)) {
      text += name(edge.event) + "\t" + states[edge.target] + flags(edge.event);
    }
  }
  // UMDES lists unused events in a closing EVENTS section, but MDESops rejects a file that has one.
  Written written{text, {}};
  if (const std::vector<std::string_view> names = model.states.all();
      !std::equal(states.begin(), states.end(), names.begin())) {
    written.losses.emplace_back(
        "states whose names are in parentheses get square brackets, since MDESops would evaluate them");
  }
  return written;
}

} // namespace laconic
