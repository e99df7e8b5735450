#pragma once

#include "../task/model.hpp"

namespace laconic {

/// What a colour is used for. A `Palette` turns it into the colour of the light or the dark theme.
enum class Tone : std::uint8_t { plain, muted, agent, accent, second, danger, warning, success };

struct Look {
  Tone tone = Tone::plain;
  /// For `Tone::agent`.
  AgentId agent = no_agent;
  /// Unless it is `plain`, the item is "lit": drawn with a halo in this tone.
  Tone light = Tone::plain;
  bool dashed = false;
  /// The node is filled with its colour, as the current state of a simulation is.
  bool filled = false;
  float opacity = 1;
};

/// How the nodes of a diagram get their places.
enum class Arrangement : std::uint8_t {
  automaton, ///< Along the arcs from the initial node, or as a ring. Nodes that have a position keep it.
  circle,    ///< Around an ellipse, in the order of the nodes.
  network,   ///< Each node near its neighbours; for undirected graphs.
  tree,      ///< Outwards from node 0. A parent precedes its children.
  chart      ///< Every node has a position, and arcs are straight.
};

/// A graph to draw, without its geometry.
struct Diagram {
  enum class Shape : std::uint8_t {
    state, ///< A circle, which widens for a longer name.
    pill,  ///< One line high.
    cell,  ///< A square of a table.
    note,  ///< A box with a sentence in it.
    text,  ///< The label alone.
    dot    ///< A small mark. Its label is not drawn.
  };
  struct Label {
    std::string text;
    EventId event = no_event;
    Look look = {};
    /// A word in small type after the text, such as "veto".
    std::string remark = {};
  };
  struct Node {
    std::string label;
    /// The state, event or agent that it stands for.
    std::uint32_t key = no_index;
    bool initial = false;
    bool marked = false;
    Look look = {};
    std::string badge = {};
    std::optional<Point> position = {};
    Shape shape = Shape::state;
    /// If there are any, these are drawn in place of `label`, which then only names the node.
    std::vector<Label> content = {};
    /// The frame that it is in.
    std::uint32_t frame = no_index;
    /// A move from here that the diagram lacks. It is drawn where there is room, so the layout does not depend on it.
    std::optional<Label> stray = {};
    Look badge_look = {};
  };
  enum class Heads : std::uint8_t { one, none, both };
  struct Arc {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::vector<Label> labels = {};
    Look look = {};
    Heads heads = Heads::one;
    /// Times the usual width of a line.
    float weight = 1;
  };
  /// A titled box around some of the nodes. No arc leaves a frame.
  struct Frame {
    std::string title;
    /// The part that it stands for.
    std::uint32_t key = no_index;
    Look look = {};
  };

  std::vector<Node> nodes;
  std::vector<Arc> arcs;
  std::vector<Frame> frames;
  Arrangement arrangement = Arrangement::automaton;
  /// Says what is left out; empty when the diagram is whole.
  std::string caption;
  /// Says what the marks mean.
  std::string legend;

  /// The arc between two nodes, added if there is none. Arcs added to `arcs` directly are not found.
  Arc& arc(std::uint32_t from, std::uint32_t to) {
    const auto [entry, is_new] = arc_index.try_emplace({from, to}, arcs.size());
    return is_new ? arcs.emplace_back(Arc{.from = from, .to = to}) : arcs[entry->second];
  }
  /// Returns its index.
  std::uint32_t add(Node node) {
    nodes.push_back(std::move(node));
    return static_cast<std::uint32_t>(nodes.size() - 1);
  }
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> arc_index;
};

} // namespace laconic
