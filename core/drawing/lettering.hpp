#pragma once

#include "diagram.hpp"
#include "geometry.hpp"

/// How the names in a diagram are set in lines, and how much room they take. No name is ever cut short: a long one is
/// wrapped, so two names that differ only at their ends stay distinct on screen and in every export.
namespace laconic {

inline constexpr double node_font = 13;
inline constexpr double label_font = 14;
inline constexpr double remark_size = 0.75;
/// The height of a line, in font sizes.
inline constexpr double line_pitch = 1.22;

/// A name as it is set: `e12` has the subscript 12.
struct Typeset {
  std::string stem;
  std::string subscript = {};
  std::string rest = {};
};
/// A name of more than `most_characters` is cut short; diagrams never ask for that.
Typeset typeset(std::string_view name, std::size_t most_characters = SIZE_MAX);

/// Lines of about `width` characters that add up to `text`. They end after a blank or punctuation where they can.
std::vector<std::string> wrapped(std::string_view text, std::size_t width);

/// For a list with one line for each name: the names cut to about `width` characters, so that they stay distinct. A
/// long name keeps its start, and the place where it first differs from the name most like it.
std::vector<std::string> shortened_apart(const std::vector<std::string>& names, std::size_t width);

/// A name, a line of a wrapped name, a remark or a comma.
struct Lettering {
  enum class Kind : std::uint8_t { name, remark, comma };
  Typeset text;
  Look look = {};
  Kind kind = Kind::name;
};
using TextLines = std::vector<std::vector<Lettering>>;

TextLines text_lines(const Diagram::Node& node);
/// The labels of an arc, with commas. Past forty, the rest are counted.
TextLines text_lines(const Diagram::Arc& arc);
TextLines text_lines(const Diagram::Frame& frame);
/// The diagram's caption and legend, as they stand under an exported figure that is `width` pixels wide.
std::vector<std::string> footnote_lines(const Diagram& diagram, double width, double font);

/// An estimate that needs no font, so that every machine lays out alike.
Point estimated_size(const TextLines& lines, double font);

Outline node_outline(const Diagram::Node& node, Point centre = {});
inline Point node_radii(const Diagram::Node& node) { return node_outline(node).box.reach; }
Point label_size(const Diagram::Arc& arc);

} // namespace laconic
