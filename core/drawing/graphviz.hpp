#pragma once

#include "layout.hpp"

namespace laconic {

/// A DOT graph that has the diagram's sizes and none of its names, for `dot` to lay out.
std::string graphviz_request(const Diagram& diagram, Direction direction);

/// Reads `dot`'s answer in its "plain" format. None when it does not fit the diagram.
std::optional<Layout> graphviz_layout(const Diagram& diagram, std::string_view plain);

} // namespace laconic
