#include "../../automata/sequences.hpp"
#include "../../task/forbidden.hpp"
#include "../text/aliases.hpp"
#include "../writers.hpp"
#include "wmod.hpp"
#include "xml.hpp"

#include <cmath>

namespace laconic {
namespace {

const char* component_kind(const Model& model) {
  if (model.is_property) {
    return "PROPERTY";
  }
  return model.role == Role::plant ? "PLANT" : (model.role == Role::supervisor ? "SUPERVISOR" : "SPEC");
}

std::string waters_identifier(std::string_view name) {
  std::string plain(name);
  std::replace_if(
      plain.begin(), plain.end(),
      [](char byte) { return static_cast<signed char>(byte) < 0 || (std::isalnum(byte) == 0 && byte != ':'); }, '_');
  return plain.empty() || std::isdigit(plain[0]) != 0 || plain[0] == ':' ? "_" + plain : plain;
}

std::string node_element(const Model& model, StateId state) {
  std::string text = std::string("<SimpleNode ") + (contains(model.initial, state) ? "Initial=\"true\" " : "") +
                     "Name=\"" + xml_escaped(model.states[state]) + "\">";
  const bool is_forbidden = std::binary_search(model.forbidden_states.begin(), model.forbidden_states.end(), state);
  const std::string propositions = (model.marked[state] ? identifier_element(accepting_proposition) : "") +
                                   (is_forbidden ? identifier_element(forbidden_proposition) : "");
  text += propositions.empty() ? "" : "<EventList>" + propositions + "</EventList>";
  if (const auto found = model.positions.find(state); found != model.positions.end()) {
    text += "<PointGeometry><Point X=\"" + decimal_text(std::round(found->second.x)) + "\" Y=\"" +
            decimal_text(std::round(found->second.y)) + "\"/></PointGeometry>";
  }
  return text + "</SimpleNode>\n";
}

/// The schema allows no empty list.
std::string list_element(const std::string& name, const std::string& items) {
  return items.empty() ? "" : "<" + name + ">\n" + items + "</" + name + ">\n";
}

} // namespace

std::string identifier_element(std::string_view name) {
  return "<SimpleIdentifier Name=\"" + xml_escaped(name) + "\"/>";
}

ModuleWriter::ModuleWriter(std::span<const Model> models) {
  Model all;
  for (const Model& model : models) {
    for (const EventId event : model.events.ids()) {
      all.traits[all.add_event(model.events[event])] |= model.traits[event];
    }
  }
  all.task_alphabet = models.empty() ? Alphabet() : models.front().task_alphabet;
  events_ = spell_events(all, [](const Alphabet& alphabet) { return respelled(alphabet.events, waters_identifier); });
  used_ = {all.events, all.traits};
  for (const EventId event : all.events.ids()) {
    comment_ += alias_comment("#", "event", events_[event], all.events[event]);
  }
}

std::string ModuleWriter::component_name(std::string_view wanted) {
  std::string name = add_distinct(names_, waters_identifier(wanted));
  comment_ += waters_identifier(wanted) == wanted ? "" : alias_comment("#", "part", name, wanted);
  return name;
}

std::string ModuleWriter::event_element(std::string_view name) const {
  return identifier_element(events_[used_.events.find(name)]);
}

void ModuleWriter::add_automaton(Model model, const std::string& name, const std::vector<std::string>& blocks) {
  model.transitions = all_moves(model);
  std::string blocked = contains(model.marked, true) ? "" : identifier_element(accepting_proposition);
  for (const EventId event : unused_events(model)) {
    blocked += event_element(model.events[event]);
  }
  std::string nodes;
  for (const StateId state : model.states.ids()) {
    nodes += node_element(model, state);
  }
  std::string edges;
  for (std::size_t index = 0; index < model.transitions.size(); ++index) {
    const Transition move = model.transitions[index];
    edges += "<Edge Source=\"" + xml_escaped(model.states[move.source]) + "\" Target=\"" +
             xml_escaped(model.states[move.target]) + "\"><LabelBlock>" + event_element(model.events[move.event]) +
             "</LabelBlock>" + (blocks.empty() ? "" : blocks[index]) + "</Edge>\n";
  }
  const bool is_deterministic =
      Automaton(model.states.size(), model.transitions).is_deterministic() && model.initial.size() < 2;
  components_ += "<SimpleComponent Kind=\"" + std::string(component_kind(model)) + "\" Name=\"" + name + "\">\n<Graph" +
                 (is_deterministic ? "" : " Deterministic=\"false\"") + ">\n" +
                 (blocked.empty() ? "" : "<LabelBlock>" + blocked + "</LabelBlock>\n") +
                 list_element("NodeList", nodes) + list_element("EdgeList", edges) + "</Graph>\n</SimpleComponent>\n";
}

Written ModuleWriter::finish() const {
  std::string declarations = "<EventDecl Kind=\"PROPOSITION\" Name=\":accepting\"/>\n";
  if (components_.find(identifier_element(forbidden_proposition)) != std::string::npos) {
    declarations += "<EventDecl Kind=\"PROPOSITION\" Name=\":forbidden\"/>\n";
  }
  for (const EventId event : used_.events.ids()) {
    declarations += std::string("<EventDecl Kind=\"") + (used_.traits[event].uncontrollable ? "UN" : "") +
                    "CONTROLLABLE\" Name=\"" + events_[event] +
                    (used_.traits[event].unobservable ? "\" Observable=\"false\"/>\n" : "\"/>\n");
  }
  Written written{"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Module "
                  "xmlns=\"http://waters.sourceforge.net/xsd/module\" Name=\"laconic\">\n",
                  {}};
  if (!comment_.empty()) {
    written.text += "<Comment xmlns=\"http://waters.sourceforge.net/xsd/base\">\n";
    for (const std::string_view line : split(trimmed(comment_), '\n')) {
      written.text += xml_escaped(line) + "\n";
    }
    written.text += "</Comment>\n";
    written.losses.emplace_back(
        "Waters takes only plain identifiers as names; the real ones are kept in the module's comment");
  }
  written.text +=
      list_element("EventDeclList", declarations) + list_element("ComponentList", components_) + "</Module>\n";
  return written;
}

Written write_wmod(std::span<const Model> models) {
  ModuleWriter writer(models);
  for (const Model& model : models) {
    writer.add_automaton(model, writer.component_name(model.title.empty() ? "task" : model.title));
  }
  return writer.finish();
}

} // namespace laconic
