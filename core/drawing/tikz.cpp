#include "../formats/text/text.hpp"
#include "figures.hpp"

#include <array>
#include <numbers>

namespace laconic {
namespace {

std::string latex_character(char32_t value, std::string_view bytes) {
  static const std::map<char32_t, const char*> special{{'\\', "\\textbackslash{}"},
                                                       {'~', "\\textasciitilde{}"},
                                                       {'^', "\\textasciicircum{}"},
                                                       {'<', "\\textless{}"},
                                                       {'>', "\\textgreater{}"},
                                                       {'|', "\\textbar{}"},
                                                       {'"', "\\texttt{\\char34}"},
                                                       {'[', "{[}"},
                                                       {']', "{]}"},
                                                       {'-', "{-}"},
                                                       {'`', "{`}"},
                                                       {U'×', "$\\times$"},
                                                       {U'→', "$\\to$"},
                                                       {U'…', "\\dots{}"},
                                                       {U'ε', "$\\varepsilon$"},
                                                       {U'ο', "o"}};
  constexpr std::array<const char*, 25> greek{
      "alpha", "beta", "gamma", "delta", "epsilon",  "zeta",  "eta", "theta",   "iota", "kappa", "lambda", "mu",   "nu",
      "xi",    "",     "pi",    "rho",   "varsigma", "sigma", "tau", "upsilon", "phi",  "chi",   "psi",    "omega"};
  if (const auto found = special.find(value); found != special.end()) {
    return found->second;
  }
  if (value >= U'α' && value <= U'ω') {
    return std::string("$\\") + greek.at(value - U'α') + "$";
  }
  const bool accented =
      value >= 0xC0 && value <= 0xFF && std::u32string_view(U"ÐðÞþ").find(value) == std::u32string_view::npos;
  if (value < 0x7F || accented) {
    return (std::string_view("#$%&_{}").find(bytes[0]) == std::string_view::npos ? "" : "\\") + std::string(bytes);
  }
  std::string hex;
  for (char32_t rest = value; rest > 0; rest >>= 4U) {
    hex.insert(hex.begin(), std::string_view("0123456789ABCDEF")[rest & 15U]);
  }
  return "{\\tiny U+" + hex + "}";
}

std::string tikz_style(const Look& look) {
  const Tone tone = look.light == Tone::plain ? look.tone : look.light;
  return std::string(look.dashed ? ", dashed" : "") + (look.light == Tone::plain ? "" : ", very thick") +
         (tone == Tone::danger ? ", red" : "");
}

/// How far an offset leads to the left of a chord.
double left_of(Point chord, Point offset) {
  return (offset.x * chord.y - offset.y * chord.x) / std::max(1.0, length_of(chord));
}

std::string tikz_label_side(Point chord, const Layout::Route& route) {
  const bool on_left = length_of(chord) == 0 || left_of(chord, route.label - point_on_curve(route.curve, 0.5)) >= 0;
  // On a gentle slope, "auto" hangs the label by its corner, and so pushes it into a state.
  if (chord.y != 0 && 3 * std::abs(chord.y) < std::abs(chord.x)) {
    return on_left == (chord.x > 0) ? "above" : "below";
  }
  return on_left ? "" : "swap";
}

std::string tikz_route(const Diagram::Arc& arc, const Layout& layout, const Layout::Route& route) {
  const Point from = layout.centres[arc.from];
  const Point middle = point_on_curve(route.curve, 0.5);
  if (arc.from == arc.to) {
    const Point out = middle - from;
    return std::abs(out.x) > std::abs(out.y) ? "loop right" : (out.y < 0 ? "loop above" : "loop below");
  }
  const Point chord = layout.centres[arc.to] - from;
  // TikZ's curve strays from its chord by about 0.3 * length * sin(angle).
  const double sine = std::clamp(left_of(chord, middle - from) / (0.33 * std::max(1.0, length_of(chord))), -0.95, 0.95);
  const long angle = std::lround(std::asin(sine) * 180 / std::numbers::pi / 5) * 5;
  return angle == 0 ? "" : (angle > 0 ? "bend left=" : "bend right=") + std::to_string(std::abs(angle));
}

std::string in_brackets(std::string_view options) {
  options.remove_prefix(options.starts_with(", ") ? 2 : 0);
  return options.empty() ? "" : "[" + std::string(options) + "]";
}

} // namespace

std::string latex_escaped(std::string_view text) {
  std::string escaped;
  for (std::size_t at = 0; at < text.size();) {
    const CodePoint point = code_point_at(text, at);
    escaped += latex_character(point.value, text.substr(at, point.length));
    at += std::max<std::size_t>(1, point.length);
  }
  return escaped;
}

std::string latex_name(std::string_view name) {
  const Typeset parts = typeset(name, name.size());
  return parts.subscript.empty() ? latex_escaped(name)
                                 : "$" + parts.stem + "_{" + parts.subscript + "}$" + latex_escaped(parts.rest);
}

std::string write_tikz(const Diagram& diagram, const Layout& layout) {
  constexpr double pixels_per_cm = 42;
  std::string text = "% Needs \\usepackage{tikz} and \\usetikzlibrary{automata}.\n\\begin{tikzpicture}[" +
                     std::string(diagram.directed ? "->, >=stealth, " : "") +
                     "auto, font=\\small, initial text=,\n"
                     "    every state/.style={inner sep=1pt, minimum size=7.5mm}]\n";

  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    const Diagram::Node& node = diagram.nodes[index];
    const Point at = (layout.centres[index] - layout.least) * (1 / pixels_per_cm);
    const bool wide = node_radii(node).x > node_radii(node).y;
    text += std::string("  \\node[state") + (node.initial ? ", initial" : "") + (node.marked ? ", accepting" : "") +
            (wide ? ", rectangle, rounded corners=3.5mm, inner xsep=4pt" : "") +
            (node.look.filled ? ", fill=black!15" : "") + tikz_style(node.look) +
            (node.badge.empty() ? "" : ", label=above right:{" + latex_escaped(node.badge) + "}") + "] (s" +
            std::to_string(index) + ") at (" + decimal_text(at.x) + ", " + decimal_text(-at.y) + ") {" +
            latex_name(node.label) + "};\n";
  }
  for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
    const Diagram::Arc& arc = diagram.arcs[index];
    if (arc.look.opacity <= 0) {
      continue;
    }
    const std::string route = tikz_route(arc, layout, layout.routes[index]);
    const std::string side = tikz_label_side(layout.centres[arc.to] - layout.centres[arc.from], layout.routes[index]);
    std::string label;
    for (const Diagram::Label& event : arc.labels) {
      label += (label.empty() ? "" : ", ") + latex_name(event.text);
    }
    text += "  \\path (s" + std::to_string(arc.from) + ") edge" + in_brackets(route + tikz_style(arc.look)) +
            (label.empty() ? "" : " node" + in_brackets(side) + " {" + label + "}") + " (s" + std::to_string(arc.to) +
            ");\n";
  }
  return text + "\\end{tikzpicture}\n";
}

} // namespace laconic
