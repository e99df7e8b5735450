#pragma once

#include "../solve/solution.hpp"
#include "diagram.hpp"

namespace laconic {

/// The violating graph at one step of a method.
struct ViolatingScene {
  /// The pairs before the first step. Their events keep their places while the graph shrinks.
  const std::vector<Clash>& pairs;
  /// The links after this step.
  const LinkSet& links;
  /// The step, if it removes edges.
  const Step* cover = nullptr;
  /// How far the edges that it removes have faded, from 0 to 1.
  float fade = 1;
};

/// A violating graph with more pairs is not drawn whole.
inline constexpr std::size_t most_drawn_pairs = 300;

/// Keys are events, and badges are valencies. Of a graph too large to draw, it shows what is left once that is little
/// enough, and until then the pairs around the step's event.
Diagram violating_diagram(const Task& task, const ViolatingScene& scene);

/// The same graph summed by owner, which stays small at any size: a table of how many pairs are left between the events
/// of each two agents.
Diagram violating_table(const Task& task, const ViolatingScene& scene);

} // namespace laconic
