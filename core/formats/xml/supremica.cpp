#include "../format_table.hpp"
#include "xml.hpp"

namespace laconic {
namespace {

Role supremica_role(const std::string& type) {
  if (type == "plant") {
    return Role::plant;
  }
  if (type == "supervisor" || type == "property") {
    return Role::supervisor;
  }
  return type.starts_with("spec") ? Role::specification : Role::unknown;
}

void read_supremica_automaton(const XmlElement& automaton, Contents& contents) {
  Model& model = contents.add_model(automaton.place());
  model.title = automaton.attribute("name").value_or("");
  const std::string type = lower_case(automaton.attribute("type").value_or(""));
  model.role = supremica_role(type);
  model.is_property = type == "property";
  if (!automaton.child("States")) {
    refuse(automaton.place(), "this automaton has no States element, so it is not in Supremica's format");
  }
  References<EventId> events("event id");
  for (const XmlElement& element : automaton.child("Events").children("Event")) {
    const std::string label = element.attribute("label") ? element.required("label") : element.required("id");
    const EventId event = model.add_event(label, element.place());
    model.traits[event] = {!element.flag("controllable", true), !element.flag("observable", true),
                           element.flag("epsilon", false)};
    events.define(element.attribute("id").value_or(label), event, element.place());
    if (!element.flag("prioritized", true)) {
      contents.note(element.place(), "event priorities are left out: in a product, every event synchronises");
    }
  }
  References<StateId> states("state id");
  for (const XmlElement& element : automaton.child("States").children("State")) {
    const std::string name = element.attribute("name").value_or("");
    const std::string key = element.attribute("id") || name.empty() ? element.required("id") : name;
    const StateId state = model.add_distinct_state(name.empty() ? key : name, element.place());
    states.define(key, state, element.place());
    model.marked[state] = element.flag("accepting", false);
    if (element.flag("initial", false)) {
      model.initial.push_back(state);
    }
    if (element.flag("forbidden", false)) {
      model.forbidden_states.push_back(state);
    }
    if (element.attribute("cost")) {
      contents.note(element.place(), "the costs of states are left out");
    }
  }
  for (const XmlElement& element : automaton.child("Transitions").children("Transition")) {
    const Place place = element.place();
    if (element.attribute("probability")) {
      refuse(place, "the automaton has probabilities, which a task cannot express");
    }
    model.add_transition({states.resolve(element.required("source"), place),
                          events.resolve(element.required("event"), place),
                          states.resolve(element.required("dest"), place)},
                         place);
  }
  set_forbidden_moves_apart(model, contents);
}

} // namespace

void read_supremica(const XmlElement& root, Contents& contents) {
  for (const XmlElement& automaton : root.children("Automaton")) {
    read_supremica_automaton(automaton, contents);
  }
}

} // namespace laconic
