#pragma once

#include "../solve/solution.hpp"
#include "diagram.hpp"

namespace laconic {

/// The violating graph at one step of a method.
struct ViolatingScene {
  /// The pairs before the first step. Their events keep their places while the graph shrinks.
  const std::vector<Clash>& pairs;
  /// The edges that these links remove are not drawn.
  LinkSet start;
  /// The links that have been added since, in order. An edge that one removes stays as a ghost, in that link's colour.
  Links added = {};
  /// How many of them this step has added.
  std::size_t fresh = 0;
  /// How far the edges that this step removes have faded, from 0 to 1.
  float fade = 1;
  /// The width of the room over its height.
  double aspect = 1;
  /// Otherwise the badge of an event has the numbers of its links.
  bool shows_valencies = true;
};

/// The colour of the link at this place in `ViolatingScene::added`. It is one that no agent has, while there are such.
Look link_look(const Team& team, std::size_t index);

/// A violating graph with more pairs is not drawn whole.
inline constexpr std::size_t most_drawn_pairs = 300;

/// Keys are events. Of a graph too large to draw, it shows what is left once that is little
/// enough, and until then the pairs around the step's event.
Diagram violating_diagram(const Task& task, const ViolatingScene& scene);

/// The same graph summed by owner, which stays small at any size: a table of how many pairs are left between the events
/// of each two agents.
Diagram violating_table(const Task& task, const ViolatingScene& scene);

} // namespace laconic
