// IDES and Nadzoru have the same elements. Where IDES uses a child, Nadzoru uses an attribute.

#include "../format_table.hpp"
#include "xml.hpp"

namespace laconic {
namespace {

bool has_property(const XmlElement& element, std::string_view name) {
  return element.child("properties").child(name) || element.flag(name, false);
}

std::string name_or_id(const XmlElement& element) {
  const std::string name = element.attribute("name").value_or(element.child("name").text());
  return name.empty() ? element.required("id") : name;
}

void read_position(const XmlElement& element, StateId state, Model& model) {
  const auto x = parse_decimal(element.attribute("x").value_or(""));
  const auto y = parse_decimal(element.attribute("y").value_or(""));
  if (x && y) {
    model.positions[state] = {*x, *y};
  }
}

} // namespace

void read_ides(const XmlElement& root, Contents& contents) {
  if (const std::string type = root.attribute("type").value_or("FSA"); type != "FSA" || !root.child("data")) {
    refuse(root.place(), type == "FSA"
                             ? "this model has no 'data' element, so it is not in the format of IDES or Nadzoru"
                             : "this model has the type " + cited(type) + ", and is no finite automaton");
  }
  Model& model = contents.add_model(root.place());
  const XmlElement data = root.child("data");
  References<EventId> events("event id");
  for (const XmlElement& element : data.children("event")) {
    const EventId event = model.add_event(name_or_id(element), element.place());
    model.traits[event] = {!has_property(element, "controllable"), !has_property(element, "observable"), false};
    events.define(element.required("id"), event, element.place());
  }
  References<StateId> states("state id");
  for (const XmlElement& element : data.children("state")) {
    const StateId state = model.add_distinct_state(name_or_id(element), element.place());
    states.define(element.required("id"), state, element.place());
    model.marked[state] = has_property(element, "marked");
    if (has_property(element, "initial")) {
      model.initial.push_back(state);
    }
    read_position(element, state, model);
  }
  for (const XmlElement& element : data.children("transition")) {
    const Place place = element.place();
    const std::string event = element.attribute("event").value_or("");
    model.add_transition({states.resolve(element.required("source"), place),
                          event.empty() ? add_silent_event(model, place) : events.resolve(event, place),
                          states.resolve(element.required("target"), place)},
                         place);
  }
  for (const XmlElement& meta : root.children("meta")) {
    for (const XmlElement& element :
         meta.attribute("tag") == "layout" ? meta.children("state") : std::vector<XmlElement>()) {
      if (const std::string key = element.attribute("id").value_or(""); states.has(key)) {
        read_position(element.child("circle"), states.resolve(key, element.place()), model);
      }
    }
  }
}

} // namespace laconic
