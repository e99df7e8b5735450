#include "../../automata/budget.hpp"
#include "../../automata/sequences.hpp"
#include "../format_table.hpp"
#include "../writers.hpp"
#include "dot_parser.hpp"

namespace laconic {
namespace {

/// White or transparent, by name or as "#rrggbb" or "#rrggbbaa".
bool is_unseen_colour(std::string_view colour) {
  const std::string name = lower_case(colour);
  return contains(std::array{"white", "transparent", "none", "invis", "#fff"}, name) || name.starts_with("#ffffff") ||
         (name.size() == 9 && name.starts_with('#') && name.ends_with("00"));
}

/// The lines of a label that are not blank, without a comma that only separates a line from the next.
std::vector<std::string_view> lines_of_label(std::string_view label) {
  std::vector<std::string_view> lines = split(label, '\n');
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const std::string_view line = trimmed(lines[index]);
    lines[index] = line.ends_with(',') && index + 1 < lines.size() ? trimmed(line.substr(0, line.size() - 1)) : line;
  }
  std::erase(lines, "");
  return lines;
}

/// DOT describes drawings. This finds the automata in one graph by the conventions that people draw them with:
/// a double circle is marked, and the initial state has an arrow from a "dummy" node that is not drawn as a state.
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
    for (Model& model : std::span(contents_.models).subspan(first)) {
      guess_initial(model);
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
    const std::uint32_t value = attributes.values.at(key);
    return value == 0 ? "" : trimmed(graph_.values[id<EventId>(value - 1)]);
  }
  bool is_invisible(const DotAttributes& attributes) const {
    return get(attributes, Key::style).find("invis") != std::string_view::npos;
  }

  std::string_view label_of(const DotGraph::Arrow& arrow) const {
    const std::string_view label = get(arrow.attributes, Key::label);
    return label.empty() ? get(arrow.attributes, Key::xlabel) : label;
  }

  bool is_below(const DotAttributes& attributes, Key key, double size) const {
    return parse_decimal(get(attributes, key)).value_or(size) < size;
  }

  bool is_called_initial(const DotAttributes& attributes) const {
    return lower_case(get(attributes, Key::root)) == "true" || get(attributes, Key::initial) == "true";
  }

  bool looks_like_dummy(StateId node) const {
    const DotAttributes& attributes = graph_.nodes[node].attributes;
    const std::string name = lower_case(graph_.node_names[node]);
    const std::string_view fill = get(attributes, Key::fillcolor);
    const bool is_filled = get(attributes, Key::style).find("filled") != std::string_view::npos &&
                           !is_unseen_colour(fill.empty() ? get(attributes, Key::color) : fill);
    const bool has_no_outline = is_unseen_colour(get(attributes, Key::color)) ||
                                is_below(attributes, Key::penwidth, 0.01) || is_below(attributes, Key::peripheries, 1);
    constexpr double tiny_inches = 0.16;
    return contains(std::array{"none", "point", "plain", "plaintext"}, lower_case(get(attributes, Key::shape))) ||
           is_invisible(attributes) || (has_no_outline && !is_filled) ||
           is_below(attributes, Key::width, tiny_inches) || is_below(attributes, Key::height, tiny_inches) ||
           trimmed(name).empty() || name.find("__start") != std::string::npos;
  }

  /// A dummy looks like one, and no arrow enters it. Its arrows have no label, or it has just one, to a node that does
  /// look like a state. So where all nodes are drawn as points, the first of them is still a state.
  void find_dummies() {
    std::vector<std::uint32_t> arrows_from(graph_.nodes.size());
    for (const StateId node : graph_.node_names.ids()) {
      spend(8);
      is_dummy_[node] = looks_like_dummy(node) && !is_called_initial(graph_.nodes[node].attributes);
    }
    for (const DotGraph::Arrow& arrow : graph_.arrows) {
      ++arrows_from[arrow.from];
    }
    for (const DotGraph::Arrow& arrow : graph_.arrows) {
      spend();
      is_dummy_[arrow.to] = false;
      is_dummy_[arrow.from] = is_dummy_[arrow.from] && (label_of(arrow).empty() ||
                                                        (arrows_from[arrow.from] == 1 && !looks_like_dummy(arrow.to)));
    }
  }

  /// The one state that no transition enters, if there is just one, or else the first.
  void guess_initial(Model& model) {
    if (!model.initial.empty() || model.states.size() == 0) {
      return;
    }
    std::vector<bool> entered(model.states.size());
    for (const Transition& move : model.transitions) {
      entered[move.target] = entered[move.target] || move.source != move.target;
    }
    const auto unentered = static_cast<std::size_t>(std::find(entered.begin(), entered.end(), false) - entered.begin());
    model.guessed_initial = id<StateId>(std::count(entered.begin(), entered.end(), false) == 1 ? unentered : 0);
    contents_.note(model.state_places[model.guessed_initial],
                   "no arrow shows the initial state, so any file written from this one starts in " +
                       cited(model.states[model.guessed_initial]),
                   {}, Code::no_initial_state);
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
    spend(8);
    const DotGraph::Node& drawn = graph_.nodes[node];
    const std::string_view name = graph_.node_names[node];
    const StateId state = state_of_[node] = model.add_distinct_state(name.empty() ? "unnamed" : name, drawn.place);
    model.marked[state] = get(drawn.attributes, Key::shape).starts_with("double") ||
                          parse_count(get(drawn.attributes, Key::peripheries)).value_or(1) > 1;
    if (is_called_initial(drawn.attributes)) {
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
      if (!label.empty()) {
        contents_.note(arrow.place, cited(graph_.node_names[arrow.from]) +
                                        " is not drawn as a state, so its arrow is taken to show that " +
                                        cited(graph_.node_names[arrow.to]) + " is initial, and the label " +
                                        cited(one_line(label)) + " is left out");
      }
      return;
    }
    const std::vector<std::string_view> lines = lines_of_label(label);
    labelled_ = labelled_ || !lines.empty();
    unlabelled_ = lines.empty() && !unlabelled_ ? arrow.place : unlabelled_;
    if (lines.size() > 1) {
      contents_.note(arrow.place, "the lines of a label are taken as separate events",
                     "if they are one event, write it on one line");
    }
    if (!get(arrow.attributes, Key::modality).empty()) {
      contents_.note(arrow.place, "the modalities of transitions are left out");
    }
    for (const std::string_view line : lines.empty() ? std::vector<std::string_view>{"ε"} : lines) {
      note_commas(contents_, line, arrow.place);
      add_moves(arrow, line == "ε" ? add_silent_event(model, arrow.place) : model.add_event(line, arrow.place), model);
    }
  }

  void add_moves(const DotGraph::Arrow& arrow, EventId event, Model& model) const {
    spend(8);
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
