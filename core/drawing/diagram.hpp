#pragma once

#include "../task/model.hpp"

namespace laconic {

enum class Tone : std::uint8_t { plain, muted, agent, accent, second, danger, warning, success };

struct Look {
  Tone tone = Tone::plain;
  /// For `Tone::agent`.
  AgentId agent = no_agent;
  /// Drawn with a halo in this tone, unless it is `plain`.
  Tone light = Tone::plain;
  bool dashed = false;
  /// A token sits on the node.
  bool filled = false;
  float opacity = 1;
};

/// A graph to draw, without its geometry. There is at most one arc from a node to another.
struct Diagram {
  struct Node {
    std::string label;
    /// The state, event or agent that it stands for.
    std::uint32_t key = no_index;
    bool initial = false;
    bool marked = false;
    Look look;
    std::string badge;
    std::optional<Point> position;
  };
  struct Label {
    std::string text;
    EventId event = no_event;
    Look look;
  };
  struct Arc {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
    std::vector<Label> labels;
    Look look;
  };

  std::vector<Node> nodes;
  std::vector<Arc> arcs;
  bool directed = true;
  /// Says what is left out, if anything is.
  std::string caption;

  /// The arc between two nodes, added if there is none.
  Arc& arc(std::uint32_t from, std::uint32_t to) {
    const auto [entry, is_new] = arc_index.try_emplace({from, to}, arcs.size());
    return is_new ? arcs.emplace_back(Arc{from, to, {}, {}}) : arcs[entry->second];
  }
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> arc_index;
};

} // namespace laconic
