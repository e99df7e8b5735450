#include "../formats/text/text.hpp"
#include "figures.hpp"
#include "painting.hpp"

#include <array>
#include <numbers>
#include <set>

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

/// TeX would drop a blank at the start of a line, and run several together.
std::string with_blanks_kept(const std::string& text) {
  const std::string kept = replaced(text, "  ", " \\ ");
  return kept.starts_with(' ') ? "\\" + kept : kept;
}

/// Lengths are scaled before they are written, because TeX cannot even read one of more than 575 cm.
class TikzWriter {
public:
  TikzWriter(const Diagram& diagram, const Layout& layout)
      : diagram_(diagram), layout_(layout),
        scale_(std::min({1.0, printed_page.x / (layout.size().x + 1), printed_page.y / (layout.size().y + 1)})) {}

  std::string run() {
    for (std::size_t index = 0; index < diagram_.frames.size(); ++index) {
      add_frame(diagram_.frames[index], layout_.frames[index]);
    }
    for (const std::uint32_t node : IdRange<std::uint32_t>(diagram_.nodes.size())) {
      add_node(node);
    }
    for (std::size_t index = 0; index < diagram_.arcs.size(); ++index) {
      const Diagram::Arc& arc = diagram_.arcs[index];
      add_arc(arc, layout_.routes[index], anchor(arc.to, layout_.routes[index].curve.back()));
    }
    for (const std::uint32_t node : IdRange<std::uint32_t>(diagram_.nodes.size())) {
      add_marks(node);
    }
    add_footnote();
    std::string head = "% Needs \\usepackage{tikz} and \\usetikzlibrary{automata}.\n";
    head += "\\begin{tikzpicture}[x=1mm, y=1mm, >=stealth, font=\\small, initial text=, initial distance=" +
            mm(initial_arrow * scale_) + "mm,\n    line width=" + thickness(1.3) + ", nodes={scale=" + fine(scale_) +
            ", align=center, inner sep=0pt},\n    every state/.style={minimum size=" + mm(33) +
            "mm}]\n  \\setlength{\\fboxsep}{1pt}\n";
    for (const std::uint32_t rgb : used_) {
      const auto level = [rgb](unsigned shift) { return std::to_string((rgb >> shift) & 255U); };
      head +=
          "  \\definecolor{ink" + std::to_string(rgb) + "}{RGB}{" + level(16) + "," + level(8) + "," + level(0) + "}\n";
    }
    return head + text_ + "\\end{tikzpicture}\n";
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

  /// The name of the colour as it looks on white paper. It comes from the value, since compilers differ in the order of
  /// the calls within one expression.
  std::string name_of(Colour colour) {
    const std::uint32_t rgb = colour.over(colours_.paper, colour.alpha).rgb;
    used_.insert(rgb);
    return "ink" + std::to_string(rgb);
  }

  std::string thickness(double pixels) const { return mm(std::max(0.2, pixels * scale_)) + "mm"; }

  std::string style_of(const Stroke& stroke) {
    return ", draw=" + name_of(stroke.colour) + ", line width=" + thickness(stroke.width) +
           (stroke.dashed ? ", dashed" : "");
  }

  /// The options of a node that give its text a colour, and that text. Most texts have one colour throughout.
  std::pair<std::string, std::string> set(const std::vector<std::vector<TextSpan>>& lines) {
    const TextSpan* first = lines.empty() || lines.front().empty() ? nullptr : &lines.front().front();
    const std::string usual = name_of(first != nullptr ? first->colour : colours_.ink);
    std::string text;
    for (const std::vector<TextSpan>& line : lines) {
      // The braces keep \\ from reading a star at the start of the next line.
      text += text.empty() ? "" : "\\\\{}";
      for (const TextSpan& span : line) {
        std::string part = with_blanks_kept(latex_typeset(span.text));
        part = span.size < 1 ? "{\\scriptsize{}" + part + "}" : part;
        part = span.bold ? "{\\bfseries\\boldmath{}" + part + "}" : part;
        part = name_of(span.colour) != usual ? "\\textcolor{" + name_of(span.colour) + "}{" + part + "}" : part;
        text += span.band.alpha > 0 ? "\\colorbox{" + name_of(span.band) + "}{" + part + "}" : part;
      }
    }
    return {"text=" + usual, "{" + text + "}"};
  }

  void add_text(Point centre, const std::vector<std::vector<TextSpan>>& lines, const std::string& options = {}) {
    const auto [colour, text] = set(lines);
    text_ += "  \\node[" + colour + options + "] at " + at(centre) + " " + text + ";\n";
  }

  void add_box(const Outline& outline, const std::string& options) {
    text_ += "  \\path[rounded corners=" + mm(0.99 * outline.corner * scale_) + "mm" + options + "] " +
             at(outline.box.least()) + " rectangle " + at(outline.box.most()) + ";\n";
  }

  void add_frame(const Diagram::Frame& frame, const Box& box) {
    const NodePaint look = frame_paint(frame, colours_);
    add_box({box, 8}, style_of(look.rim) + ", fill=" + name_of(look.fill));
    add_text(title_centre(frame, box), look.text, ", font=\\footnotesize");
  }

  void add_node(std::uint32_t index) {
    const Diagram::Node& node = diagram_.nodes[index];
    const auto& [box, corner] = layout_.nodes[index];
    std::string options = node.shape == Diagram::Shape::state ? "state" : "rectangle";
    options += std::string(node.initial ? ", initial" : "") + (node.marked ? ", accepting" : "");
    if (box.reach.x != corner || box.reach.y != corner) {
      options += ", rectangle, rounded corners=" + mm(corner * scale_) + "mm, minimum width=" + mm(2 * box.reach.x) +
                 "mm, minimum height=" + mm(2 * box.reach.y) + "mm";
    } else if (node.shape != Diagram::Shape::state || corner != 16.5) {
      options += ", circle, minimum size=" + mm(2 * corner) + "mm";
    }
    const NodePaint look = node_paint(node, colours_);
    if (look.halo.alpha > 0) {
      add_box({box.grown(4), corner + 4}, ", fill=" + name_of(look.halo));
    }
    if (node.shape != Diagram::Shape::text && node.look.opacity > 0) {
      options += style_of(look.rim) + ", fill=" + name_of(look.fill);
    }
    const auto [colour, text] = set(look.text);
    text_ += "  \\node[" + options + ", " + colour + "] (s" + std::to_string(index) + ") at " + at(box.centre) + " " +
             (node.look.opacity > 0 ? text : "{}") + ";\n";
  }

  /// What lies over the arcs.
  void add_marks(std::uint32_t index) {
    const Diagram::Node& node = diagram_.nodes[index];
    const Outline& outline = layout_.nodes[index];
    if (!node.badge.empty()) {
      add_text(outline.nearest_to({outline.box.most().x, outline.box.least().y}) + Point{2, -2},
               {{{{node.badge}, colours_.paper, true}}},
               ", font=\\scriptsize, circle, inner sep=1pt, fill=" + name_of(node_paint(node, colours_).badge));
    }
    if (node.stray) {
      const auto [arc, route] = stray_of(diagram_, layout_, index);
      add_arc(arc, route, at(route.curve.back()));
    }
  }

  void add_arc(const Diagram::Arc& arc, const Layout::Route& route, const std::string& target) {
    if (arc.look.opacity <= 0) {
      return;
    }
    const std::vector<Point>& curve = route.curve;
    std::string path = anchor(arc.from, curve.front());
    for (std::size_t end = 3; end < curve.size(); end += 3) {
      const Point along = unit(curve[end] - curve[end - 3]);
      const auto is_in_line = [&](Point control) {
        const Point offset = control - curve[end];
        return std::abs(offset.x * along.y - offset.y * along.x) < 0.5;
      };
      path += is_in_line(curve[end - 2]) && is_in_line(curve[end - 1])
                  ? " -- "
                  : " .. controls " + at(curve[end - 2]) + " and " + at(curve[end - 1]) + " .. ";
      path += end + 1 == curve.size() ? target : at(curve[end]);
    }
    const ArcPaint look = arc_paint(arc, colours_);
    if (look.halo.colour.alpha > 0) {
      text_ += "  \\path[-" + style_of(look.halo) + "] " + path + ";\n";
    }
    text_ += std::string("  \\draw[") + std::array{"->", "-", "<->"}.at(static_cast<std::size_t>(arc.heads)) +
             style_of(look.line) + "] " + path + ";\n";
    if (!arc.labels.empty()) {
      add_text(route.label.centre, look.text);
    }
  }

  /// Set at full size, however much the figure has shrunk.
  void add_footnote() {
    std::vector<std::vector<TextSpan>> lines;
    for (const std::string& line : footnote_lines(diagram_, std::max(300.0, layout_.size().x * scale_), 11)) {
      lines.push_back({{{line}, colours_.muted}});
    }
    if (!lines.empty()) {
      text_ += "  \\begin{scope}[every node/.style={align=center}]\n";
      add_text({layout_.bounds.centre.x, layout_.bounds.most().y}, lines, ", font=\\footnotesize, below");
      text_ += "  \\end{scope}\n";
    }
  }

  const Diagram& diagram_;
  const Layout& layout_;
  const Palette& colours_ = palette(false);
  double scale_;
  std::string text_;
  std::set<std::uint32_t> used_;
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
