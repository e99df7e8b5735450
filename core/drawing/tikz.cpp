#include "../formats/text/text.hpp"
#include "figures.hpp"
#include "painting.hpp"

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
                                                       {U'·', "$\\cdot$"},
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

std::string latex_typeset(const Typeset& parts) {
  return parts.subscript.empty() ? latex_escaped(parts.stem + parts.rest)
                                 : "$" + parts.stem + "_{" + parts.subscript + "}$" + latex_escaped(parts.rest);
}

std::string latex_lines(const TextLines& lines) {
  std::string text;
  for (const std::vector<Lettering>& line : lines) {
    // The braces keep \\ from reading a star at the start of the next line.
    text += text.empty() ? "" : "\\\\{}";
    for (const Lettering& part : line) {
      const std::string set = latex_typeset(part.text);
      text += part.kind == Lettering::Kind::remark ? "{\\scriptsize" + set + "}" : set;
    }
  }
  return "{" + text + "}";
}

std::string tikz_style(const Look& look) {
  const Tone tone = look.light == Tone::plain ? look.tone : look.light;
  return std::string(look.dashed ? ", dashed" : "") + (look.light == Tone::plain ? "" : ", very thick") +
         (tone == Tone::danger ? ", red" : "") + (look.opacity < 1 ? ", opacity=" + decimal_text(look.opacity) : "");
}

/// Lengths are scaled before they are written, because TeX cannot even read one of more than 575 cm.
class TikzWriter {
public:
  TikzWriter(const Diagram& diagram, const Layout& layout)
      : diagram_(diagram), layout_(layout),
        scale_(std::min({1.0, printed_page.x / (layout.size().x + 1), printed_page.y / (layout.size().y + 1)})) {}

  std::string run() {
    text_ = "% Needs \\usepackage{tikz} and \\usetikzlibrary{automata}.\n";
    text_ += "\\begin{tikzpicture}[x=1mm, y=1mm, >=stealth, font=\\small, initial text=, initial distance=" +
             mm(initial_arrow * scale_) + "mm,\n    line width=" + decimal_text(std::max(0.1, 0.4 * scale_)) +
             "pt, nodes={scale=" + fine(scale_) + ", align=center, inner sep=0pt},\n" +
             "    every state/.style={minimum size=" + mm(33) + "mm}]\n";
    for (std::size_t index = 0; index < diagram_.frames.size(); ++index) {
      add_frame(diagram_.frames[index], layout_.frames[index]);
    }
    for (std::size_t index = 0; index < diagram_.nodes.size(); ++index) {
      add_node(index);
    }
    for (std::size_t index = 0; index < diagram_.arcs.size(); ++index) {
      add_arc(diagram_.arcs[index], layout_.routes[index]);
    }
    add_footnote();
    return text_ + "\\end{tikzpicture}\n";
  }

private:
  static std::string mm(double pixels) { return decimal_text(pixels * 10 / pixels_per_cm); }
  /// A factor below 1, rounded down to four decimals.
  static std::string fine(double factor) {
    return factor >= 1 ? "1" : "0." + std::to_string(10'000 + std::max(1, static_cast<int>(factor * 10'000))).substr(1);
  }

  std::string at(Point point) const {
    const Point offset = (point - layout_.bounds.least()) * scale_;
    return "(" + mm(offset.x) + ", " + mm(-offset.y) + ")";
  }

  /// The point of a node's border in the direction of `point`.
  std::string anchor(std::uint32_t node, Point point) const {
    const Point offset = point - layout_.nodes[node].box.centre;
    const long degrees = std::lround(std::atan2(-offset.y, offset.x) * 180 / std::numbers::pi + 360) % 360;
    return "(s" + std::to_string(node) + "." + std::to_string(degrees) + ")";
  }

  void add_frame(const Diagram::Frame& frame, const Box& box) {
    text_ += "  \\draw[gray, rounded corners=" + mm(8 * scale_) + "mm" + tikz_style(frame.look) + "] " +
             at(box.least()) + " rectangle " + at(box.most()) + ";\n  \\node[font=\\footnotesize\\bfseries] at " +
             at(title_centre(frame, box)) + " " + latex_lines(text_lines(frame)) + ";\n";
  }

  void add_node(std::size_t index) {
    const Diagram::Node& node = diagram_.nodes[index];
    const auto& [box, corner] = layout_.nodes[index];
    std::string options =
        node.shape == Diagram::Shape::state ? "state" : (node.shape == Diagram::Shape::text ? "" : "draw");
    options += std::string(node.initial ? ", initial" : "") + (node.marked ? ", accepting" : "");
    if (box.reach.x != corner || box.reach.y != corner) {
      options += ", rectangle, rounded corners=" + mm(corner * scale_) + "mm, minimum width=" + mm(2 * box.reach.x) +
                 "mm, minimum height=" + mm(2 * box.reach.y) + "mm";
    } else if (node.shape != Diagram::Shape::state || corner != 16.5) {
      options += ", circle, minimum size=" + mm(2 * corner) + "mm";
    }
    options += (node.look.filled ? ", fill=black!15" : "") + tikz_style(node.look);
    text_ += "  \\node[" + options + "] (s" + std::to_string(index) + ") at " + at(box.centre) + " " +
             latex_lines(node.look.opacity > 0 ? text_lines(node) : TextLines()) + ";\n";
    if (!node.badge.empty()) {
      text_ += "  \\node[font=\\scriptsize, anchor=south west] at " +
               at(layout_.nodes[index].nearest_to({box.most().x, box.least().y})) + " {" + latex_escaped(node.badge) +
               "};\n";
    }
  }

  void add_arc(const Diagram::Arc& arc, const Layout::Route& route) {
    if (arc.look.opacity <= 0) {
      return;
    }
    const std::vector<Point>& curve = route.curve;
    text_ += std::string("  \\draw[") + std::array{"->", "-", "<->"}.at(static_cast<std::size_t>(arc.heads)) +
             (arc.weight > 1.5F ? ", thick" : "") + tikz_style(arc.look) + "] " + anchor(arc.from, curve.front());
    for (std::size_t end = 3; end < curve.size(); end += 3) {
      const Point along = unit(curve[end] - curve[end - 3]);
      const auto is_in_line = [&](Point control) {
        const Point offset = control - curve[end];
        return std::abs(offset.x * along.y - offset.y * along.x) < 0.5;
      };
      text_ += is_in_line(curve[end - 2]) && is_in_line(curve[end - 1])
                   ? " -- "
                   : " .. controls " + at(curve[end - 2]) + " and " + at(curve[end - 1]) + " .. ";
      text_ += end + 1 == curve.size() ? anchor(arc.to, curve.back()) : at(curve[end]);
    }
    text_ += ";\n";
    if (!arc.labels.empty()) {
      text_ += "  \\node at " + at(route.label.centre) + " " + latex_lines(text_lines(arc)) + ";\n";
    }
  }

  /// Set at full size, however much the figure has shrunk.
  void add_footnote() {
    TextLines lines;
    for (const std::string& line : footnote_lines(diagram_, std::max(300.0, layout_.size().x * scale_), 11)) {
      lines.push_back({{{line}}});
    }
    if (!lines.empty()) {
      text_ += "  \\begin{scope}[every node/.style={align=center}]\n  \\node[font=\\footnotesize, below] at " +
               at({layout_.bounds.centre.x, layout_.bounds.most().y}) + " " + latex_lines(lines) +
               ";\n  \\end{scope}\n";
    }
  }

  const Diagram& diagram_;
  const Layout& layout_;
  double scale_;
  std::string text_;
};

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

std::string latex_name(std::string_view name) { return latex_typeset(typeset(name)); }

std::string write_tikz(const Diagram& diagram, const Layout& layout) { return TikzWriter(diagram, layout).run(); }

} // namespace laconic
