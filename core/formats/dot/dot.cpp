#include "../../automata/sequences.hpp"
#include "../readers.hpp"
#include "../writers.hpp"
#include "dot_parser.hpp"

namespace laconic {
namespace {

/// DOT has no notion of an automaton, only habits. This reads them off one graph.
class DotAutomata {
public:
  DotAutomata(const DotGraph& graph, Contents& contents)
      : graph_(graph), contents_(contents), is_dummy_(graph.nodes.size()), state_of_(graph.nodes.size(), no_state) {}

  void run() {
    find_dummies();
    const bool separate = has_separate_clusters();
    const std::size_t first = contents_.models.size();
    for (const std::string& title : separate ? graph_.clusters : std::vector{graph_.name}) {
      contents_.add_model().title = title;
    }
    const auto model_of = [&](StateId node) -> Model& {
      return contents_.models[first + (separate ? graph_.nodes[node].cluster : 0)];
    };
    for (const StateId node : graph_.node_names.ids()) {
      if (!is_dummy_[node]) {
        add_state(node, model_of(node));
      }
    }
    for (const DotGraph::Arrow& arrow : graph_.arrows) {
      add_arrow(arrow, model_of(arrow.to));
    }
    if (unlabelled_ && !labelled_) {
      refuse(*unlabelled_, "no edge of this graph has a label, so it is no automaton",
             "put each event in its edge's label, not in a node's");
    }
    if (unlabelled_) {
      contents_.note(*unlabelled_, "an edge without a label is taken as a silent move");
    }
  }

private:
  using Key = DotAttributes::Key;

  std::string_view get(const DotAttributes& attributes, Key key) const {
    return trimmed(graph_.get(attributes, key).value_or(""));
  }
  bool is_invisible(const DotAttributes& attributes) const {
    return get(attributes, Key::style).find("invis") != std::string_view::npos;
  }

  std::string_view label_of(const DotGraph::Arrow& arrow) const {
    const std::string_view label = get(arrow.attributes, Key::label);
    return label.empty() ? get(arrow.attributes, Key::xlabel) : label;
  }

  bool looks_like_dummy(StateId node) const {
    const DotAttributes& attributes = graph_.nodes[node].attributes;
    const std::string name = lower_case(graph_.node_names[node]);
    const auto label = graph_.get(attributes, Key::label);
    return contains(std::array{"none", "point", "plain", "plaintext"}, get(attributes, Key::shape)) ||
           is_invisible(attributes) || trimmed(name).empty() || name.find("__start") != std::string::npos ||
           (label && trimmed(*label).empty() && parse_decimal(get(attributes, Key::width)).value_or(1) < 0.1);
  }

  /// A dummy only points at an initial state: it is not drawn as a state, nothing enters it, and its edges have no
  /// event.
  void find_dummies() {
    for (const StateId node : graph_.node_names.ids()) {
      is_dummy_[node] = looks_like_dummy(node);
    }
    for (const DotGraph::Arrow& arrow : graph_.arrows) {
      is_dummy_[arrow.to] = false;
      is_dummy_[arrow.from] = is_dummy_[arrow.from] && label_of(arrow).empty();
    }
  }

  bool has_separate_clusters() const {
    std::vector<bool> started(graph_.clusters.size());
    for (const DotGraph::Arrow& arrow : graph_.arrows) {
      const std::uint32_t cluster = graph_.nodes[arrow.to].cluster;
      if (cluster == no_index || (!is_dummy_[arrow.from] && graph_.nodes[arrow.from].cluster != cluster)) {
        return false;
      }
      started[cluster] = started[cluster] || is_dummy_[arrow.from];
    }
    for (const StateId node : graph_.node_names.ids()) {
      if (!is_dummy_[node] && graph_.nodes[node].cluster == no_index) {
        return false;
      }
    }
    return started.size() > 1 && !contains(started, false);
  }

  void add_state(StateId node, Model& model) {
    const DotGraph::Node& drawn = graph_.nodes[node];
    const std::string_view name = graph_.node_names[node];
    const StateId state = state_of_[node] = model.add_distinct_state(name.empty() ? "unnamed" : name, drawn.place);
    model.marked[state] = get(drawn.attributes, Key::shape).starts_with("double") ||
                          parse_count(get(drawn.attributes, Key::peripheries)).value_or(1) > 1;
    if (lower_case(get(drawn.attributes, Key::root)) == "true" || get(drawn.attributes, Key::initial) == "true") {
      model.initial.push_back(state);
    }
    if (const auto at = split(before(get(drawn.attributes, Key::pos), '!'), ',');
        at.size() >= 2 && parse_decimal(at[0]) && parse_decimal(at[1])) {
      model.positions[state] = {*parse_decimal(at[0]), -*parse_decimal(at[1])};
    }
    if (const std::string_view label = get(drawn.attributes, Key::label);
        !label.empty() && label != name && label != "\\N") {
      contents_.note(drawn.place, "states are named by their ids; the labels of nodes are left out");
    }
  }

  void add_arrow(const DotGraph::Arrow& arrow, Model& model) {
    const std::string_view label = label_of(arrow);
    if (is_invisible(arrow.attributes)) {
      contents_.note(arrow.place, "invisible edges are left out");
      return;
    }
    if (is_dummy_[arrow.from]) {
      model.initial.push_back(state_of_[arrow.to]);
      return;
    }
    labelled_ = labelled_ || !label.empty();
    unlabelled_ = label.empty() && !unlabelled_ ? arrow.place : unlabelled_;
    if (label.find(',') != std::string_view::npos) {
      contents_.note(arrow.place, "the label " + cited(label) + " is taken as one event, not as a list",
                     "draw one edge for each event");
    }
    if (!get(arrow.attributes, Key::modality).empty()) {
      contents_.note(arrow.place, "the modalities of transitions are left out");
    }
    const EventId event =
        label.empty() || label == "ε" ? add_silent_event(model, arrow.place) : model.add_event(label, arrow.place);
    const std::string_view direction = get(arrow.attributes, Key::dir);
    if (direction != "back") {
      model.add_transition({state_of_[arrow.from], event, state_of_[arrow.to]}, arrow.place);
    }
    if (direction == "back" || direction == "both") {
      model.add_transition({state_of_[arrow.to], event, state_of_[arrow.from]}, arrow.place);
    }
  }

  const DotGraph& graph_;
  Contents& contents_;
  std::vector<bool> is_dummy_;
  std::vector<StateId> state_of_;
  std::optional<Place> unlabelled_;
  bool labelled_ = false;
};

std::string dot_string(std::string_view text) {
  return "\"" + replaced(replaced(replaced(text, "\\", "\\\\"), "\"", "\\\""), "&", "&amp;") + "\"";
}

} // namespace

void read_dot(std::string_view text, Contents& contents) {
  for (const DotGraph& graph : parse_dot(text)) {
    DotAutomata(graph, contents).run();
  }
}

Written write_dot(std::span<const Model> models) {
  std::string text;
  for (const Model& model : models) {
    text += "digraph " + dot_string(model.title) + " {\n  rankdir=LR;\n  node [shape=circle];\n";
    for (const StateId state : model.states.ids()) {
      text += "  " + dot_string(model.states[state]) + (model.marked[state] ? " [shape=doublecircle]" : "");
      if (const auto found = model.positions.find(state); found != model.positions.end()) {
        text += " [pos=\"" + decimal_text(found->second.x) + "," + decimal_text(-found->second.y) + "\"]";
      }
      text += ";\n";
    }
    for (const StateId state : model.initial) {
      const std::string start = dot_string(model.states.unused("__start" + std::to_string(state)));
      text.append("  ").append(start).append(" [shape=none, label=\"\", width=0, height=0];\n  ").append(start);
      text += " -> " + dot_string(model.states[state]) + ";\n";
    }
    for (const Transition& move : model.transitions) {
      text += "  " + dot_string(model.states[move.source]) + " -> " + dot_string(model.states[move.target]) +
              " [label=" + dot_string(model.traits[move.event].silent ? "ε" : model.events[move.event]) + "];\n";
    }
    text += "}\n";
  }
  return {text, {}};
}

} // namespace laconic
