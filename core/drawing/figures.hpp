#pragma once

#include "layout.hpp"

namespace laconic {

std::string write_svg(const Diagram& diagram, const Layout& layout, bool dark = false);

/// A `tikzpicture` for the `automata` library, with named nodes and relative bends, so that it can be edited.
std::string write_tikz(const Diagram& diagram, const Layout& layout);

/// Text that pdflatex sets as it is. A character that it lacks becomes its code point.
std::string latex_escaped(std::string_view text);
/// The same, with `e12` as a subscript.
std::string latex_name(std::string_view name);

} // namespace laconic
