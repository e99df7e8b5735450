#pragma once

#include "../../task/names.hpp"
#include "../text/text.hpp"

#include <array>

namespace laconic {

/// The attributes that bear on an automaton, as indices into a table of values. Others are passed over.
class DotAttributes {
public:
  enum Key : std::uint8_t {
    label,
    xlabel,
    shape,
    style,
    width,
    peripheries,
    root,
    initial,
    pos,
    dir,
    modality,
    height,
    penwidth,
    color,
    fillcolor,
    count
  };
  static constexpr std::array<std::string_view, count> names{"label",       "xlabel", "shape",    "style", "width",
                                                             "peripheries", "root",   "initial",  "pos",   "dir",
                                                             "modality",    "height", "penwidth", "color", "fillcolor"};

  /// One more than the value's index, or 0 for an attribute that is not set.
  std::array<std::uint32_t, count> values{};

  void override_with(const DotAttributes& other) {
    for (std::size_t key = 0; key < count; ++key) {
      values.at(key) = other.values.at(key) != 0 ? other.values.at(key) : values.at(key);
    }
  }
};

struct DotGraph {
  struct Node {
    DotAttributes attributes;
    Place place;
    /// The top-level cluster that first names it, or `no_index`.
    std::uint32_t cluster = no_index;
  };
  struct Arrow {
    StateId from;
    StateId to;
    DotAttributes attributes;
    Place place;
  };

  std::string name;
  Names<StateId> node_names;
  std::vector<Node> nodes;
  std::vector<Arrow> arrows;
  std::vector<std::string> clusters;
  Names<EventId> values;
};

/// The directed graphs in a DOT file, with defaults applied and escapes resolved. Throws `InputError`.
std::vector<DotGraph> parse_dot(std::string_view text);

} // namespace laconic
