#include "../formats/xml/xml.hpp"
#include "figures.hpp"
#include "painting.hpp"

namespace laconic {
namespace {

class SvgPainter : public Painter {
public:
  explicit SvgPainter(std::string& svg) : svg_(svg) {}

  static std::string number(const char* name, double value) {
    return std::string(" ") + name + "=\"" + decimal_text(value) + "\"";
  }

  static std::string coloured(const std::string& part, Colour colour) {
    if (colour.alpha <= 0) {
      return " " + part + "=\"none\"";
    }
    std::string hex = "#";
    for (unsigned shift = 24; shift > 0;) {
      hex += std::string_view("0123456789abcdef")[(colour.rgb >> (shift -= 4)) & 15U];
    }
    return " " + part + "=\"" + hex + "\"" +
           (colour.alpha < 1 ? number((part + "-opacity").c_str(), colour.alpha) : "");
  }

  bool shows(const Box& /*box*/) const override { return true; }

  void shape(const Outline& outline, Colour fill, const Stroke& stroke) override {
    const Box& box = outline.box;
    svg_ += "<rect" + number("x", box.least().x) + number("y", box.least().y) + number("width", 2 * box.reach.x) +
            number("height", 2 * box.reach.y) + number("rx", outline.corner) + coloured("fill", fill) +
            stroked(stroke) + "/>\n";
  }

  void curve(std::span<const Point> bezier, const Stroke& stroke) override {
    svg_ += "<path d=\"M" + points(bezier.first(1)) + " C" + points(bezier.subspan(1)) + "\" fill=\"none\"" +
            stroked(stroke) + "/>\n";
  }

  void triangle(const std::array<Point, 3>& corners, Colour fill) override {
    svg_ += "<polygon points=\"" + points(corners) + "\"" + coloured("fill", fill) + "/>\n";
  }

  void text(Point centre, const std::vector<std::vector<TextSpan>>& lines, double font) override {
    std::string body;
    std::string whole;
    double baseline = centre.y + font * (0.33 - line_pitch * (static_cast<double>(lines.size()) - 1) / 2);
    for (const std::vector<TextSpan>& line : lines) {
      body += "<tspan" + number("x", centre.x) + number("y", baseline) + ">" + line_text(line, font) + "</tspan>";
      baseline += font * line_pitch;
      for (const TextSpan& span : line) {
        whole += span.text.stem + span.text.subscript + span.text.rest;
      }
    }
    // The label keeps a wrapped name in one piece, for screen readers and for searching the file.
    const std::string label = lines.size() > 1 ? " aria-label=\"" + xml_escaped(whole) + "\"" : "";
    svg_ += whole.empty() ? "" : "<text" + number("font-size", font) + label + ">" + body + "</text>\n";
  }

private:
  static std::string line_text(const std::vector<TextSpan>& line, double font) {
    std::string text;
    double lowered = 0;
    for (const TextSpan& span : line) {
      const auto add = [&](const std::string& part, double drop) {
        const double size = span.size * (drop > 0 ? 0.75 : 1);
        if (!part.empty()) {
          text += "<tspan" + coloured("fill", span.colour) + (span.bold ? " font-weight=\"600\"" : "") +
                  (span.band.alpha > 0 ? " text-decoration=\"underline\"" : "") +
                  (drop != lowered ? number("dy", drop - lowered) : "") +
                  (size < 1 ? number("font-size", size * font) : "") + ">" + xml_escaped(part) + "</tspan>";
          lowered = drop;
        }
      };
      add(span.text.stem, 0);
      add(span.text.subscript, 0.22 * font);
      add(span.text.rest, 0);
    }
    return text;
  }

  static std::string stroked(const Stroke& stroke) {
    return coloured("stroke", stroke.colour) + number("stroke-width", stroke.width) +
           (stroke.dashed ? " stroke-dasharray=\"5 3.5\"" : "");
  }

  static std::string points(std::span<const Point> list) {
    std::string text;
    for (const Point point : list) {
      text += (text.empty() ? "" : " ") + decimal_text(point.x) + "," + decimal_text(point.y);
    }
    return text;
  }

  std::string& svg_;
};

/// Opens the picture of this area, with its background.
std::string svg_start(Point corner, Point size, bool dark) {
  const std::string extent = SvgPainter::number("width", size.x) + SvgPainter::number("height", size.y);
  return "<svg xmlns=\"http://www.w3.org/2000/svg\"" + extent + " viewBox=\"" + decimal_text(corner.x) + " " +
         decimal_text(corner.y) + " " + decimal_text(size.x) + " " + decimal_text(size.y) +
         "\" font-family=\"Inter, Helvetica, Arial, sans-serif\" text-anchor=\"middle\" "
         "xml:space=\"preserve\">\n<rect" +
         SvgPainter::number("x", corner.x) + SvgPainter::number("y", corner.y) + extent +
         SvgPainter::coloured("fill", palette(dark).paper) + "/>\n";
}

/// Lines of text under a figure.
struct Footnote {
  Footnote(const Diagram& diagram, double width, double size, Colour colour) : font(size) {
    for (const std::string& line : footnote_lines(diagram, width, font)) {
      lines.push_back({{{line}, colour}});
    }
  }

  double height() const { return font * line_pitch * static_cast<double>(lines.size()); }
  void paint_under(const Layout& layout, Painter& painter) const {
    painter.text({layout.bounds.centre.x, layout.bounds.most().y + 3 + height() / 2}, lines, font);
  }

  double font;
  std::vector<std::vector<TextSpan>> lines;
};

std::string svg_start(const Layout& layout, double width, double room_below, bool dark) {
  return svg_start({layout.bounds.centre.x - width / 2 - 8, layout.bounds.least().y - 8},
                   {width + 16, layout.size().y + room_below + 16}, dark);
}

} // namespace

std::string write_svg(const Diagram& diagram, const Layout& layout, bool dark) {
  const Layout whole{.nodes = {}, .routes = {}, .bounds = painted_bounds(diagram, layout)};
  const double width = std::max(whole.size().x, diagram.caption.empty() && diagram.legend.empty() ? 0.0 : 280.0);
  const Footnote footnote(diagram, width, 12, palette(dark).muted);
  std::string svg = svg_start(whole, width, footnote.height(), dark);
  SvgPainter painter(svg);
  paint(diagram, layout, palette(dark), painter);
  footnote.paint_under(whole, painter);
  return svg + "</svg>\n";
}

std::string write_svg_film(std::span<const Still> stills, const Layout& layout, bool dark) {
  constexpr double seconds_each = 2.5;
  const double width = std::max(layout.size().x, 560.0);
  // The last still stays twice as long.
  const auto turns = static_cast<double>(stills.size() + 1);
  double room_below = 0;
  std::string body;
  SvgPainter painter(body);
  for (std::size_t index = 0; index < stills.size(); ++index) {
    Diagram spoken;
    spoken.caption = stills[index].sentence;
    const Footnote sentence(spoken, width, 15, palette(dark).ink);
    room_below = std::max(room_below, sentence.height());
    const bool is_last = index + 1 == stills.size();
    body += std::string("<g class=\"") + (is_last ? "last" : "still") +
            "\" style=\"animation-delay:" + decimal_text(seconds_each * (static_cast<double>(index) - turns)) +
            "s\">\n";
    paint(stills[index].diagram, layout, palette(dark), painter);
    sentence.paint_under(layout, painter);
    body += "</g>\n";
  }
  const auto shown_for = [&](const std::string& name, double count) {
    return "." + name + "{animation:" + name + " " + decimal_text(seconds_each * turns) +
           "s step-end infinite}@keyframes " + name + "{0%{opacity:1}" + decimal_text(100 * count / turns) +
           "%,to{opacity:0}}";
  };
  return svg_start(layout, width, room_below, dark) +
         "<style>.still{opacity:0}@media screen and (prefers-reduced-motion:no-preference){" + shown_for("still", 1) +
         shown_for("last", 2) + "}</style>\n" + body + "</svg>\n";
}

} // namespace laconic
