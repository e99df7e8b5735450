#include "../text/aliases.hpp"
#include "../writers.hpp"
#include "../xml/xml.hpp"

namespace laconic {
namespace {

/// libFAUDES takes printable ASCII without blanks, quotes or "#".
std::string faudes_symbol(std::string_view name) {
  std::string symbol(name);
  std::replace_if(
      symbol.begin(), symbol.end(),
      [](char byte) { return static_cast<signed char>(byte) <= ' ' || byte > '~' || byte == '"' || byte == '#'; }, '_');
  return symbol == name ? symbol : symbol.substr(0, 1000);
}

/// The symbols in quotes. Each that differs from its name adds a line to `comments`.
template <class Id>
std::vector<std::string> gen_tokens_for(const Names<Id>& names, std::vector<std::string> symbols, const char* noun,
                                        std::string& comments) {
  for (const Id index : names.ids()) {
    comments += alias_comment("%", noun, symbols[index], names[index]);
    symbols[index] = "\"" + xml_escaped(symbols[index]) + "\"";
  }
  return symbols;
}

} // namespace

Written write_gen(std::span<const Model> models) {
  const Model& model = models.front();
  std::string comments;
  const std::vector<std::string> states =
      gen_tokens_for(model.states, respelled(model.states, faudes_symbol), "state", comments);
  const std::vector<std::string> events = gen_tokens_for(
      model.events, spell_events(model, [](const Alphabet& all) { return respelled(all.events, faudes_symbol); }),
      "event", comments);
  std::string text =
      "<Generator name=\"" + xml_escaped(model.title) + "\" ftype=\"System\">\n" + comments + "\n<Alphabet>\n";
  for (const EventId event : model.events.ids()) {
    text += events[event] + (model.traits[event].uncontrollable ? " +c" : " +C") +
            (model.traits[event].unobservable ? "o+\n" : "+\n");
  }
  text += "</Alphabet>\n\n<States>\n";
  for (const std::string& state : states) {
    text += state + "\n";
  }
  text += "</States>\n\n<TransRel>\n";
  for (const Transition& move : model.transitions) {
    text += states[move.source] + " " + events[move.event] + " " + states[move.target] + "\n";
  }
  text += "</TransRel>\n\n<InitStates>\n";
  for (const StateId state : model.initial) {
    text += states[state] + "\n";
  }
  text += "</InitStates>\n\n<MarkedStates>\n";
  for (const StateId state : model.states.ids()) {
    text += model.marked[state] ? states[state] + "\n" : "";
  }
  Written written{text + "</MarkedStates>\n\n</Generator>\n", {}};
  if (!comments.empty()) {
    written.losses.emplace_back("libFAUDES takes only plain ASCII names; the real ones are kept in comments");
  }
  return written;
}

} // namespace laconic
