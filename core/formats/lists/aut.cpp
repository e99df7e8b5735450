#include "../../automata/budget.hpp"
#include "../../automata/limits.hpp"
#include "../format_table.hpp"
#include "../writers.hpp"

namespace laconic {
namespace {

struct AutTriple {
  std::string_view first;
  std::string_view middle;
  std::string_view last;
};

/// Labels may hold commas and brackets, so the cuts are at the outermost ones.
AutTriple aut_triple(const Line& line, const char* form) {
  const std::string_view text = trimmed(line.text);
  const std::size_t open = text.find('(');
  const std::size_t first = text.find(',');
  const std::size_t last = text.rfind(',');
  if (open == std::string_view::npos || first == last || open > first || !text.ends_with(')')) {
    refuse(line.start(), std::string("expected ") + form);
  }
  return {trimmed(text.substr(open + 1, first - open - 1)), trimmed(text.substr(first + 1, last - first - 1)),
          trimmed(text.substr(last + 1, text.size() - last - 2))};
}

std::uint64_t aut_number(const Line& line, std::string_view text) {
  if (text.find('/') != std::string_view::npos) {
    refuse(line.at(text), "the automaton has probabilities, which a task cannot express");
  }
  return count_on(line, text);
}

/// A label cannot hold a double quote.
std::vector<std::string> aut_labels(const Alphabet& all) {
  return respelled(all.events, [](std::string_view name) { return replaced(name, "\"", "'"); });
}

} // namespace

bool opens_as_aut(const Opening& opening) {
  const std::string_view line = trimmed(opening.first.text);
  return lower_case(line.substr(0, 3)) == "des" && trimmed(line.substr(3)).starts_with('(');
}

void read_aut(std::string_view text, Contents& contents) {
  Model& model = contents.add_model();
  LineReader lines(text);
  const Line header = lines.next_filled().value_or(Line{});
  const AutTriple counts = aut_triple(header, "the header: des (initial, transitions, states)");
  const auto state = [&model](const Line& line, std::string_view number) {
    return model.add_state(std::to_string(aut_number(line, number)), line.at(number));
  };
  model.initial = {state(header, counts.first)};
  const std::uint64_t declared_transitions = aut_number(header, counts.middle);
  const std::uint64_t declared_states = aut_number(header, counts.last);
  limits::states.enforce(declared_states, "the declared number", header.at(counts.last));
  while (const auto line = lines.next_filled()) {
    const AutTriple move = aut_triple(*line, "a transition: (from, label, to)");
    const bool in_quotes = move.middle.size() > 1 && move.middle.starts_with('"') && move.middle.ends_with('"');
    const std::string label = one_line(in_quotes ? move.middle.substr(1, move.middle.size() - 2) : move.middle);
    const EventId event =
        label.empty() ? add_silent_event(model, line->start()) : model.add_event(label, line->start());
    if (label == "tau" || label == "i") {
      model.traits[event].silent = true;
      contents.note(line->start(), "the label " + cited(label) + " is taken as the silent move");
    }
    model.add_transition({state(*line, move.first), event, state(*line, move.last)}, line->start());
  }
  // States on no transition are added up to the declared number, unless the header's other count is wrong.
  const bool trusted = declared_transitions == model.transitions.size();
  for (std::uint64_t index = 0; trusted && model.states.size() < declared_states; ++index) {
    spend();
    model.add_state(std::to_string(index), header.start());
  }
  if (!trusted || declared_states != model.states.size()) {
    contents.note(header.start(),
                  "the header declares " + std::to_string(declared_transitions) + " transitions and " +
                      std::to_string(declared_states) + " states, but the file has " +
                      std::to_string(model.transitions.size()) + " and " + std::to_string(model.states.size()),
                  "check that it is not cut off");
  }
}

Written write_aut(std::span<const Model> models) {
  const Model& model = models.front();
  Written written{
      "des (0," + std::to_string(model.transitions.size()) + "," + std::to_string(model.states.size()) + ")\n", {}};
  std::vector<std::string> labels = spell_events(model, aut_labels);
  for (const EventId event : model.events.ids()) {
    if (labels[event] != model.events[event]) {
      written.losses = {"quotes in event names become apostrophes"};
    }
    labels[event] = model.traits[event].silent ? "tau" : labels[event];
  }
  for (const Transition& move : model.transitions) {
    written.text += "(" + std::to_string(initial_first(model, move.source)) + ",\"" + labels[move.event] + "\"," +
                    std::to_string(initial_first(model, move.target)) + ")\n";
  }
  return written;
}

} // namespace laconic
