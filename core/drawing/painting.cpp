#include "painting.hpp"

namespace laconic {
namespace {

constexpr Colour transparent{0, 0};
constexpr float halo_opacity = 0.22F;

void paint_arrow(std::vector<Point> curve, const Stroke& stroke, Painter& painter) {
  constexpr double head = 8;
  const Point tip = curve.back();
  Point behind = curve.front();
  for (double fraction = 0; fraction < 1 && length_of(point_on_curve(curve, 1 - fraction) - tip) < head;
       fraction += 0.004) {
    behind = point_on_curve(curve, std::max(0.0, 0.996 - fraction));
  }
  const Point along = unit(tip - behind);
  const Point base = tip - along * head;
  const Point across = Point{along.y, -along.x} * (head * 0.42);
  curve.back() = base;
  curve[curve.size() - 2] = curve[curve.size() - 2] - along * (head / 2);
  painter.curve(curve, stroke);
  painter.triangle({tip, base + across, base - across}, stroke.colour);
}

void paint_arc(const Diagram::Arc& arc, const Layout::Route& route, bool directed, const Palette& colours,
               Painter& painter) {
  const Look& look = arc.look;
  Stroke stroke{look.tone == Tone::plain ? colours.line : colours.of(look.tone, look.agent), directed ? 1.3 : 1.7,
                look.dashed};
  if (look.light != Tone::plain) {
    painter.curve(route.curve, {colours.of(look.light).faded(halo_opacity * look.opacity), 7, false});
    stroke = {colours.of(look.light), 2, look.dashed};
  }
  stroke.colour = stroke.colour.faded(look.opacity);
  directed ? paint_arrow(route.curve, stroke, painter) : painter.curve(route.curve, stroke);
}

void paint_labels(const Diagram::Arc& arc, Point centre, const Palette& colours, Painter& painter) {
  const auto rows = label_rows(arc);
  centre.y -= label_row * static_cast<double>(rows.size() - 1) / 2;
  for (const auto& row : rows) {
    std::vector<TextSpan> spans;
    for (const Diagram::Label& label : row) {
      if (!spans.empty()) {
        spans.push_back({{", ", {}, {}}, colours.muted});
      }
      const bool lit = label.look.light != Tone::plain;
      spans.push_back(
          {typeset(label.text), colours.of(label.look.tone, label.look.agent).faded(label.look.opacity), lit,
           lit && arc.look.light == Tone::plain ? colours.of(label.look.light).faded(halo_opacity) : transparent});
    }
    painter.text(centre, spans, label_font);
    centre.y += label_row;
  }
}

void paint_node(const Diagram::Node& node, Point centre, const Palette& colours, Painter& painter) {
  const Look& look = node.look;
  const Point radii = node_radii(node);
  const Colour own = colours.of(look.tone, look.agent).over(colours.paper, look.opacity);
  const bool lit = look.light != Tone::plain;
  if (lit) {
    painter.ellipse(centre, radii + Point{5.5, 5.5}, colours.of(look.light).faded(halo_opacity * 1.3F), {transparent});
  }
  const Colour rim =
      lit ? colours.of(look.light) : (look.tone == Tone::plain && !look.filled ? own.over(colours.paper, 0.7F) : own);
  painter.ellipse(centre, radii, own.over(colours.paper, look.filled ? 1 : 0.06F), {rim, lit ? 2 : 1.4, look.dashed});
  if (node.marked) {
    painter.ellipse(centre, radii - Point{3.2, 3.2}, transparent, {look.filled ? colours.paper : rim, 1.2});
  }
  if (node.initial) {
    const Point tip = centre - Point{radii.x + 1, 0};
    paint_arrow({tip - Point{20, 0}, tip - Point{16, 0}, tip - Point{8, 0}, tip}, {colours.line, 1.3}, painter);
  }
  painter.text(centre, {{typeset(node.label), look.filled ? colours.paper : own, look.filled}}, node_font);
  if (!node.badge.empty()) {
    const Point at = centre + Point{radii.x * 0.85, -radii.y * 0.85};
    const Colour fill = look.tone == Tone::warning ? own : colours.ink.over(colours.paper, look.opacity);
    painter.ellipse(at, {4.5 + 2.8 * static_cast<double>(node.badge.size()), 7.3}, fill, {colours.paper, 1.2});
    painter.text(at, {{{node.badge, {}, {}}, colours.paper, true}}, 9.5);
  }
}

} // namespace

void paint(const Diagram& diagram, const Layout& layout, const Palette& colours, Painter& painter) {
  for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
    if (diagram.arcs[index].look.opacity > 0) {
      paint_arc(diagram.arcs[index], layout.routes[index], diagram.directed, colours, painter);
    }
  }
  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    paint_node(diagram.nodes[index], layout.centres[index], colours, painter);
  }
  for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
    paint_labels(diagram.arcs[index], layout.routes[index].label, colours, painter);
  }
}

} // namespace laconic
