#include "../../automata/sequences.hpp"
#include "../format_table.hpp"
#include "../writers.hpp"
#include "xml.hpp"

#include <array>
#include <cmath>
#include <set>

namespace laconic {
namespace {

constexpr std::string_view accepting = ":accepting";
constexpr std::string_view forbidden_proposition = ":forbidden";

/// These features need the Waters compiler. To skip one would change the behaviour, so they are refused.
void refuse_compiled_features(const XmlElement& root) {
  const std::map<std::string_view, std::string> meanings{{"VariableComponent", "variables"},
                                                         {"Guards", "guards"},
                                                         {"Actions", "actions"},
                                                         {"ForeachComponent", "foreach blocks"},
                                                         {"ForeachEvent", "foreach blocks"},
                                                         {"Foreach", "foreach blocks"},
                                                         {"Conditional", "conditional blocks"},
                                                         {"Instance", "module instances"},
                                                         {"IndexedIdentifier", "indexed names"},
                                                         {"RangeList", "indexed names"},
                                                         {"QualifiedIdentifier", "qualified names"},
                                                         {"ConstantAlias", "aliases"},
                                                         {"EventAlias", "aliases"},
                                                         {"ForeachEventAlias", "aliases"},
                                                         {"GroupNode", "group nodes"},
                                                         {"BinaryExpression", "expressions"}};
  std::vector<std::string> found;
  std::set<std::string> seen;
  Place first;
  for (const XmlElement& element : root.descendants()) {
    const std::string_view name = element.name();
    const bool is_empty_list =
        contains(std::array{"Guards", "Actions", "RangeList"}, name) && element.children().empty();
    if (meanings.contains(name) && !is_empty_list && seen.insert(meanings.at(name)).second) {
      first = found.empty() ? element.place() : first;
      found.push_back(meanings.at(name) + " (" + std::string(name) + ")");
    }
  }
  if (!found.empty()) {
    refuse(first, "the module uses " + listed(found) + ", which only the Waters compiler can unfold",
           "compile it in Supremica, and export the plain automata");
  }
}

class ModuleReader {
public:
  explicit ModuleReader(Contents& contents) : contents_(contents) {}

  void read(const XmlElement& root) {
    for (const XmlElement& declaration : root.child("EventDeclList").children("EventDecl")) {
      const std::string kind = declaration.attribute("Kind").value_or("");
      declared_[name_of(declaration)] = {
          kind == "PROPOSITION", {kind == "UNCONTROLLABLE", !declaration.flag("Observable", true), false}, false};
    }
    for (const XmlElement& component : root.child("ComponentList").children("SimpleComponent")) {
      read_component(component);
    }
    for (const auto& [name, declaration] : declared_) {
      if (!declaration.used && !declaration.proposition) {
        contents_.note({}, "the event " + cited(name) + " is declared, but in no automaton, so it is left out");
      }
    }
  }

private:
  struct Declaration {
    bool proposition = false;
    EventTraits traits;
    bool used = false;
  };

  static std::string name_of(const XmlElement& element) {
    const XmlElement identifier = element.child("SimpleIdentifier");
    return (element.attribute("Name") || !identifier ? element : identifier).required("Name");
  }

  /// `no_event` for a proposition.
  EventId add_event(const XmlElement& identifier, Model& model) {
    const std::string name = identifier.required("Name");
    const auto [found, undeclared] = declared_.try_emplace(name);
    if (name == accepting || name == forbidden_proposition || found->second.proposition) {
      found->second.proposition = true;
      return no_event;
    }
    if (undeclared) {
      contents_.note(identifier.place(),
                     "the event " + cited(name) + " is not declared, so it is taken as controllable");
    }
    found->second.used = true;
    const EventId event = model.add_event(name, identifier.place());
    model.traits[event] = found->second.traits;
    return event;
  }

  void read_node(const XmlElement& node, Model& model, References<StateId>& states) {
    const StateId state = model.add_state(node.required("Name"), node.place());
    states.define(model.states[state], state, node.place());
    if (node.flag("Initial", false)) {
      model.initial.push_back(state);
    }
    for (const XmlElement& proposition : node.child("EventList").children("SimpleIdentifier")) {
      if (const std::string name = proposition.required("Name"); name == accepting) {
        model.marked[state] = true;
      } else if (name == forbidden_proposition) {
        model.forbidden_states.push_back(state);
      } else {
        contents_.note(proposition.place(), "the proposition " + cited(name) + " is left out");
      }
    }
    const XmlElement point = node.child("PointGeometry").child("Point");
    const auto x = parse_decimal(point.attribute("X").value_or(""));
    const auto y = parse_decimal(point.attribute("Y").value_or(""));
    if (x && y) {
      model.positions[state] = {*x, *y};
    }
  }

  void read_component(const XmlElement& component) {
    Model& model = contents_.add_model(component.place());
    model.title = name_of(component);
    const std::string kind = component.attribute("Kind").value_or("PLANT");
    model.role = kind == "PLANT" ? Role::plant : (kind == "SPEC" ? Role::specification : Role::supervisor);
    model.is_property = kind == "PROPERTY";
    const XmlElement graph = component.child("Graph");
    References<StateId> states("state");
    for (const XmlElement& node : graph.child("NodeList").children("SimpleNode")) {
      read_node(node, model, states);
    }
    for (const XmlElement& edge : graph.child("EdgeList").children("Edge")) {
      const StateId source = states.resolve(edge.required("Source"), edge.place());
      const StateId target = states.resolve(edge.required("Target"), edge.place());
      const std::size_t count = model.transitions.size();
      for (const XmlElement& identifier : edge.child("LabelBlock").children("SimpleIdentifier")) {
        if (const EventId event = add_event(identifier, model); event != no_event) {
          model.add_transition({source, event, target}, identifier.place());
        }
      }
      if (model.transitions.size() == count) {
        contents_.note(edge.place(), "an edge of " + cited(model.title) + " has no event, so it is left out");
      }
    }
    // Waters takes every state as marked in an automaton that never mentions the marking.
    bool mentions_marking = contains(model.marked, true);
    for (const XmlElement& blocked : graph.child("LabelBlock").children("SimpleIdentifier")) {
      add_event(blocked, model);
      mentions_marking = mentions_marking || blocked.required("Name") == accepting;
    }
    if (!mentions_marking) {
      model.marked.assign(model.marked.size(), true);
    }
    set_forbidden_moves_apart(model, contents_);
  }

  Contents& contents_;
  std::map<std::string, Declaration> declared_;
};

std::string identifier_element(std::string_view name) {
  return "<SimpleIdentifier Name=\"" + xml_escaped(name) + "\"/>";
}

const char* component_kind(const Model& model) {
  if (model.is_property) {
    return "PROPERTY";
  }
  return model.role == Role::plant ? "PLANT" : (model.role == Role::supervisor ? "SUPERVISOR" : "SPEC");
}

std::string component_element(Model model, const std::string& name) {
  const char* kind = component_kind(model);
  append(model.transitions, model.forbidden_moves);
  std::string blocked = contains(model.marked, true) ? "" : identifier_element(accepting);
  for (const EventId event : unused_events(model)) {
    blocked += identifier_element(model.events[event]);
  }
  std::string text = "<SimpleComponent Kind=\"" + std::string(kind) + "\" Name=\"" + xml_escaped(name) + "\">\n<Graph" +
                     (Automaton(model.states.size(), model.transitions).is_deterministic() && model.initial.size() < 2
                          ? ""
                          : " Deterministic=\"false\"") +
                     ">\n" + (blocked.empty() ? "" : "<LabelBlock>" + blocked + "</LabelBlock>\n") + "<NodeList>\n";
  for (const StateId state : model.states.ids()) {
    const bool initial = std::binary_search(model.initial.begin(), model.initial.end(), state);
    text += std::string("<SimpleNode ") + (initial ? "Initial=\"true\" " : "") + "Name=\"" +
            xml_escaped(model.states[state]) + "\">";
    const bool is_forbidden = std::binary_search(model.forbidden_states.begin(), model.forbidden_states.end(), state);
    const std::string propositions = (model.marked[state] ? identifier_element(accepting) : "") +
                                     (is_forbidden ? identifier_element(forbidden_proposition) : "");
    text += propositions.empty() ? "" : "<EventList>" + propositions + "</EventList>";
    if (const auto found = model.positions.find(state); found != model.positions.end()) {
      text += "<PointGeometry><Point X=\"" + decimal_text(std::round(found->second.x)) + "\" Y=\"" +
              decimal_text(std::round(found->second.y)) + "\"/></PointGeometry>";
    }
    text += "</SimpleNode>\n";
  }
  text += "</NodeList>\n<EdgeList>\n";
  for (const Transition& move : model.transitions) {
    text += "<Edge Source=\"" + xml_escaped(model.states[move.source]) + "\" Target=\"" +
            xml_escaped(model.states[move.target]) + "\"><LabelBlock>" + identifier_element(model.events[move.event]) +
            "</LabelBlock></Edge>\n";
  }
  return text + "</EdgeList>\n</Graph>\n</SimpleComponent>\n";
}

bool is_waters_identifier(std::string_view name) {
  return (name[0] < '0' || name[0] > '9') &&
         lower_case(name).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_:") == std::string::npos;
}

} // namespace

void read_wmod(const XmlElement& root, Contents& contents) {
  refuse_compiled_features(root);
  ModuleReader(contents).read(root);
}

Written write_wmod(std::span<const Model> models) {
  Written written;
  std::string& text = written.text;
  text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<Module xmlns=\"http://waters.sourceforge.net/xsd/module\" "
         "Name=\"laconic\">\n<EventDeclList>\n<EventDecl Kind=\"PROPOSITION\" Name=\":accepting\"/>\n";
  if (std::any_of(models.begin(), models.end(), [](const Model& model) { return !model.forbidden_states.empty(); })) {
    text += "<EventDecl Kind=\"PROPOSITION\" Name=\":forbidden\"/>\n";
  }
  Names<EventId> declared;
  for (const Model& model : models) {
    for (const EventId event : model.events.ids()) {
      if (declared.has(model.events[event])) {
        continue;
      }
      declared.add(model.events[event]);
      text += std::string("<EventDecl Kind=\"") + (model.traits[event].uncontrollable ? "UN" : "") +
              "CONTROLLABLE\" Name=\"" + xml_escaped(model.events[event]) +
              (model.traits[event].unobservable ? "\" Observable=\"false\"/>\n" : "\"/>\n");
      if (!is_waters_identifier(model.events[event]) && written.losses.empty()) {
        written.losses.push_back("Supremica may not accept event names such as " + cited(model.events[event]));
      }
    }
  }
  text += "</EventDeclList>\n<ComponentList>\n";
  Names<AgentId> titles;
  for (const Model& model : models) {
    text += component_element(model, add_distinct(titles, model.title.empty() ? "task" : model.title));
  }
  text += "</ComponentList>\n</Module>\n";
  return written;
}

} // namespace laconic
