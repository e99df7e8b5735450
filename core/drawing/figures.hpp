#pragma once

#include "layout.hpp"

namespace laconic {

/// Pixels of a layout to a centimetre of print, unless the figure has to shrink.
inline constexpr double pixels_per_cm = 42;
/// What a figure may take of a page of LaTeX's `article` class, in pixels: 12 by 17 cm.
inline constexpr Point printed_page{12 * pixels_per_cm, 17 * pixels_per_cm};

/// The diagram's caption and legend stand under the figure, here and in TikZ.
std::string write_svg(const Diagram& diagram, const Layout& layout, bool dark = false);

/// One picture of a film, and what is said under it.
struct Still {
  Diagram diagram;
  std::string sentence;
};

/// An SVG that shows the stills in turn, for ever. They must differ only in their looks and badges. Where nothing may
/// move, as in print, it shows the last.
std::string write_svg_film(std::span<const Still> stills, const Layout& layout, bool dark);

/// A `tikzpicture` for the `automata` library, which has the layout's own curves and shrinks to fit `printed_page`.
/// Arcs start and end on named nodes, so they stay attached when a node is moved.
std::string write_tikz(const Diagram& diagram, const Layout& layout);

/// Text that pdflatex sets as it is. A character that it lacks becomes its code point.
std::string latex_escaped(std::string_view text);
/// The same, with `e12` as a subscript.
std::string latex_name(std::string_view name);

} // namespace laconic
