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

  void ellipse(Point centre, Point radii, Colour fill, const Stroke& stroke) override {
    svg_ += "<ellipse" + number("cx", centre.x) + number("cy", centre.y) + number("rx", radii.x) +
            number("ry", radii.y) + coloured("fill", fill) + stroked(stroke) + "/>\n";
  }

  void curve(std::span<const Point> bezier, const Stroke& stroke) override {
    svg_ += "<path d=\"M" + points(bezier.first(1)) + " C" + points(bezier.subspan(1)) + "\" fill=\"none\"" +
            stroked(stroke) + "/>\n";
  }

  void triangle(const std::array<Point, 3>& corners, Colour fill) override {
    svg_ += "<polygon points=\"" + points(corners) + "\"" + coloured("fill", fill) + "/>\n";
  }

  void text(Point centre, const std::vector<TextSpan>& spans, double font) override {
    svg_ += "<text" + number("x", centre.x) + number("y", centre.y + 0.33 * font) + number("font-size", font) + ">";
    double lowered = 0;
    for (const TextSpan& span : spans) {
      const auto add = [&](const std::string& part, double drop) {
        if (!part.empty()) {
          svg_ += "<tspan" + coloured("fill", span.colour) + (span.bold ? " font-weight=\"600\"" : "") +
                  (span.band.alpha > 0 ? " text-decoration=\"underline\"" : "") +
                  (drop != lowered ? number("dy", drop - lowered) : "") +
                  (drop > 0 ? number("font-size", 0.75 * font) : "") + ">" + xml_escaped(part) + "</tspan>";
          lowered = drop;
        }
      };
      add(span.text.stem, 0);
      add(span.text.subscript, 0.22 * font);
      add(span.text.rest, 0);
    }
    svg_ += "</text>\n";
  }

private:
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

} // namespace

std::string write_svg(const Diagram& diagram, const Layout& layout, bool dark) {
  const Point corner = layout.least - Point{8, 8};
  const Point size = layout.most - layout.least + Point{16, 16};
  const std::string extent = SvgPainter::number("width", size.x) + SvgPainter::number("height", size.y);
  std::string svg =
      "<svg xmlns=\"http://www.w3.org/2000/svg\"" + extent + " viewBox=\"" + decimal_text(corner.x) + " " +
      decimal_text(corner.y) + " " + decimal_text(size.x) + " " + decimal_text(size.y) +
      "\" font-family=\"Inter, Helvetica, Arial, sans-serif\" text-anchor=\"middle\" xml:space=\"preserve\">\n<rect" +
      SvgPainter::number("x", corner.x) + SvgPainter::number("y", corner.y) + extent +
      SvgPainter::coloured("fill", palette(dark).paper) + "/>\n";
  svg += diagram.caption.empty() ? "" : "<desc>" + xml_escaped(diagram.caption) + "</desc>\n";
  SvgPainter painter(svg);
  paint(diagram, layout, palette(dark), painter);
  return svg + "</svg>\n";
}

} // namespace laconic
