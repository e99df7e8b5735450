#include "../format_table.hpp"
#include "../writers.hpp"
#include "xml.hpp"

namespace laconic {
namespace {

[[noreturn]] void refuse_jflap_type(Place place, const std::string& type) {
  const std::map<std::string, const char*> meanings{{"pda", "a pushdown automaton"},
                                                    {"turing", "a Turing machine"},
                                                    {"turingbb", "a Turing machine"},
                                                    {"tm", "a Turing machine"},
                                                    {"grammar", "a grammar"},
                                                    {"re", "a regular expression"},
                                                    {"mealy", "a Mealy machine, with outputs"},
                                                    {"moore", "a Moore machine, with outputs"},
                                                    {"lsystem", "an L-system"}};
  const auto found = meanings.find(type);
  refuse(place, "this JFLAP file holds " + (found == meanings.end() ? "the type " + cited(type) : found->second) +
                    ", not a finite automaton");
}

class JflapReader {
public:
  explicit JflapReader(Contents& contents) : contents_(contents), model_(contents.add_model()) {}

  void read_classic(const XmlElement& root) {
    if (const std::string type = root.child("type").text(); type != "fa") {
      refuse_jflap_type(root.place(), type);
    }
    const XmlElement automaton = root.child("automaton") ? root.child("automaton") : root;
    for (const XmlElement& element : automaton.children("state")) {
      const StateId state = add_state(element.required("id"), element.attribute("name").value_or(""), element.place());
      model_.marked[state] = static_cast<bool>(element.child("final"));
      if (element.child("initial")) {
        model_.initial.push_back(state);
      }
      add_position(state, element);
      if (!element.child("label").text().empty()) {
        contents_.note(element.place(), "the labels of states are left out; their names are kept");
      }
    }
    for (const XmlElement& element : automaton.children("transition")) {
      add_transition(element.child("from").text(), element.child("read").text(), element.child("to").text(),
                     element.place());
    }
    if (const XmlElement note = automaton.child("note")) {
      contents_.note(note.place(), "notes on the drawing are left out");
    }
  }

  void read_version_8(const XmlElement& root) {
    std::vector<XmlElement> elements = root.descendants();
    elements.insert(elements.begin(), root);
    const auto section = [&](std::string_view type) {
      const auto found = std::find_if(elements.begin(), elements.end(),
                                      [type](const XmlElement& element) { return element.attribute("type") == type; });
      return found == elements.end() ? root.child("absent") : *found;
    };
    if (!section("fsa")) {
      const auto inner = std::find_if(elements.begin(), elements.end(),
                                      [](const XmlElement& element) { return element.attribute("mode"); });
      refuse_jflap_type(root.place(), (inner == elements.end() ? root : *inner).attribute("type").value_or(""));
    }
    const auto resolve = [this](const XmlElement& state) {
      return states_.resolve(state.child("id").text(), state.place());
    };
    for (const XmlElement& symbol : section("input_alph").children("symbol")) {
      add_event(symbol.text(), symbol.place());
    }
    for (const XmlElement& state : section("state_set").children("state")) {
      add_state(state.child("id").text(), state.child("name").text(), state.place());
    }
    for (const XmlElement& state : section("start_state").children("state")) {
      model_.initial.push_back(resolve(state));
    }
    for (const XmlElement& state : section("final_states").children("state")) {
      model_.marked[resolve(state)] = true;
    }
    for (const XmlElement& move : section("transition_set").children("fsa_trans")) {
      add_transition(move.child("from").child("id").text(), move.child("input").text(),
                     move.child("to").child("id").text(), move.place());
    }
    for (const XmlElement& element : elements) {
      if (element.name() == "state_point") {
        add_position(states_.resolve(element.child("state").text(), element.place()), element.child("point"));
      }
    }
  }

private:
  StateId add_state(const std::string& key, const std::string& name, Place place) {
    const StateId state = model_.add_distinct_state(trimmed(name).empty() ? "q" + key : name, place);
    states_.define(key, state, place);
    if (model_.states[state] != name) {
      contents_.note(place, "a state with a blank or repeated name is called " + cited(model_.states[state]));
    }
    return state;
  }

  void add_position(StateId state, const XmlElement& point) {
    const auto x = parse_decimal(point.child("x").text());
    const auto y = parse_decimal(point.child("y").text());
    if (x && y) {
      model_.positions[state] = {*x, *y};
    }
  }

  EventId add_event(const std::string& label, Place place) {
    if (label.empty() || label == "λ" || label == "ε") {
      return add_silent_event(model_, place);
    }
    if (label.find(',') != std::string::npos) {
      note_commas(contents_, label, place);
    }
    if (label.find_first_of("*+[") != std::string::npos) {
      contents_.note(place, "the label " + cited(label) + " is taken as one event, not as a regular expression");
    }
    return model_.add_event(label, place);
  }

  void add_transition(const std::string& from, const std::string& label, const std::string& to, Place place) {
    model_.add_transition({states_.resolve(from, place), add_event(label, place), states_.resolve(to, place)}, place);
  }

  Contents& contents_;
  Model& model_;
  References<StateId> states_{"state id"};
};

} // namespace

void read_jflap(const XmlElement& root, Contents& contents) {
  JflapReader reader(contents);
  root.attribute("type") ? reader.read_version_8(root) : reader.read_classic(root);
}

Written write_jflap(std::span<const Model> models) {
  const Model& model = models.front();
  const std::vector<Point> points = positions_of(model);
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<structure>\n<type>fa</type>\n<automaton>\n";
  for (const StateId state : model.states.ids()) {
    text += "<state id=\"" + std::to_string(state) + "\" name=\"" + xml_escaped(model.states[state]) + "\"><x>" +
            decimal_text(points[state].x) + "</x><y>" + decimal_text(points[state].y) + "</y>" +
            (std::binary_search(model.initial.begin(), model.initial.end(), state) ? "<initial/>" : "") +
            (model.marked[state] ? "<final/>" : "") + "</state>\n";
  }
  for (const Transition& move : model.transitions) {
    text +=
        "<transition><from>" + std::to_string(move.source) + "</from><to>" + std::to_string(move.target) + "</to>" +
        (model.traits[move.event].silent ? "<read/>" : "<read>" + xml_escaped(model.events[move.event]) + "</read>") +
        "</transition>\n";
  }
  Written written{text + "</automaton>\n</structure>\n", {}};
  for (const std::string_view event : model.events.all()) {
    if (event.find('[') != std::string_view::npos && written.losses.empty()) {
      written.losses.push_back("JFLAP reads a label with '[', such as " + cited(event) + ", as a range of symbols");
    }
  }
  return written;
}

} // namespace laconic
