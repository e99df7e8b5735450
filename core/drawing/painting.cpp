#include "painting.hpp"
#include <numbers>

namespace laconic {
namespace {

constexpr Colour transparent{0, 0};
constexpr float halo_opacity = 0.22F;

Outline grown(const Outline& outline, double margin) {
  return {outline.box.grown(margin), std::max(0.0, outline.corner + margin)};
}

/// Draws an arrowhead at the end of the curve, and shortens the curve to end at its base.
void paint_head(std::vector<Point>& curve, const Stroke& stroke, Painter& painter) {
  const double head = 6 + 1.5 * stroke.width;
  const Point tip = curve.back();
  while (curve.size() > 4 && length_of(curve[curve.size() - 4] - tip) < head) {
    curve.resize(curve.size() - 3);
  }
  const auto last_piece = std::span<const Point>(curve).last(4);
  Point behind = last_piece.back();
  for (int step = 79; step >= 0 && length_of(behind - tip) < head; --step) {
    behind = point_on_curve(last_piece, step / 80.0);
  }
  const Point along = unit(tip - behind);
  const Point base = tip - along * head;
  const Point across = Point{along.y, -along.x} * (head * 0.42);
  curve[curve.size() - 2] = curve[curve.size() - 2] + (base - curve.back()) * 0.5;
  curve.back() = base;
  painter.triangle({tip, base + across, base - across}, stroke.colour);
}

/// The line, and the halo behind it.
std::pair<Stroke, Stroke> strokes_of(const Diagram::Arc& arc, const Palette& colours) {
  const Look& look = arc.look;
  const double width = 1.3 * arc.weight;
  if (look.light != Tone::plain) {
    const Colour light = colours.of(look.light).faded(look.opacity);
    return {{light, width + 0.7, look.dashed}, {light.faded(halo_opacity), width + 5.7}};
  }
  const Colour own = look.tone == Tone::plain ? colours.line : colours.of(look.tone, look.agent);
  return {{own.faded(look.opacity), width, look.dashed}, {transparent}};
}

void paint_arc(const Diagram::Arc& arc, std::vector<Point> curve, const Palette& colours, Painter& painter) {
  const auto [stroke, halo] = strokes_of(arc, colours);
  if (halo.colour.alpha > 0) {
    painter.curve(curve, halo);
  }
  if (arc.heads != Diagram::Heads::none) {
    paint_head(curve, stroke, painter);
  }
  if (arc.heads == Diagram::Heads::both) {
    std::reverse(curve.begin(), curve.end());
    paint_head(curve, stroke, painter);
  }
  painter.curve(curve, stroke);
}

/// `ink`, if given, is the colour of all the names. With `banded`, a lit name gets a highlight behind it.
std::vector<std::vector<TextSpan>> spans_of(const TextLines& lines, const Palette& colours,
                                            const std::optional<Colour>& ink, bool banded, bool bold = false) {
  std::vector<std::vector<TextSpan>> rows;
  for (const std::vector<Lettering>& line : lines) {
    std::vector<TextSpan>& row = rows.emplace_back();
    for (const auto& [text, look, kind] : line) {
      const bool lit = look.light != Tone::plain && banded;
      switch (kind) {
      case Lettering::Kind::name:
        row.push_back({text, ink.value_or(colours.of(look.tone, look.agent).faded(look.opacity)), bold || lit,
                       lit ? colours.of(look.light).faded(halo_opacity) : transparent});
        break;
      case Lettering::Kind::remark:
        row.push_back({text, ink.value_or(colours.ink.faded(look.opacity)), true, transparent, remark_size});
        break;
      case Lettering::Kind::comma:
        row.push_back({text, ink.value_or(colours.muted.faded(look.opacity))});
        break;
      }
    }
  }
  return rows;
}

void paint_badge(const Diagram::Node& node, const Outline& outline, const Palette& colours, Painter& painter) {
  const bool is_small = node.shape != Diagram::Shape::state;
  const Point at = outline.nearest_to(outline.box.centre + Point{outline.box.reach.x, -outline.box.reach.y}) +
                   Point{2, is_small ? -3.0 : -2.0};
  const double radius = is_small ? 6.4 : 7.6;

  const double half_width = std::max(radius, 3 + 3.1 * static_cast<double>(node.badge.size()));
  painter.shape({{at, {half_width, radius}}, radius}, node_paint(node, colours).badge, {colours.paper, 1.2});
  painter.text(at, {{{{node.badge}, colours.paper, true}}}, is_small ? 9.5 : 10.5);
}

void paint_node(const Diagram::Node& node, const Outline& outline, const Palette& colours, Painter& painter) {
  const NodePaint look = node_paint(node, colours);
  if (look.halo.alpha > 0) {
    painter.shape(grown(outline, node.shape == Diagram::Shape::state ? 5.5 : 3), look.halo, {transparent});
  }
  if (node.shape != Diagram::Shape::text) {
    painter.shape(outline, look.fill, look.rim);
  }
  if (node.marked) {
    painter.shape(grown(outline, node.shape == Diagram::Shape::state ? -3.2 : -2), transparent,
                  {node.look.filled ? colours.paper : look.rim.colour, 1.2});
  }
  if (node.initial) {
    const Point tip = outline.box.centre - Point{outline.box.reach.x + 1, 0};
    paint_arc({}, straight_curve(tip - Point{initial_arrow, 0}, tip), colours, painter);
  }
  painter.text(outline.box.centre, look.text, node_font);
}

/// How much of the diagram lies under `box`, or how far that sticks out of it.
double crowding(const Layout& layout, const Box& box) {
  const Point outside = layout.bounds.joined(box).reach - layout.bounds.reach;
  double count = (outside.x + outside.y) / 8;
  for (const Outline& node : layout.nodes) {
    count += node.box.overlaps(box) ? 10 : 0;
  }
  for (const Layout::Route& route : layout.routes) {
    count += route.label.reach.x > 0 && route.label.overlaps(box) ? 10 : 0;
    for (const Point point : route.extent.overlaps(box) ? points_along(route.curve, 8) : std::vector<Point>()) {
      count += box.overlaps({point, {}}) ? 1 : 0;
    }
  }
  return count;
}

} // namespace

NodePaint node_paint(const Diagram::Node& node, const Palette& colours) {
  const Look& look = node.look;
  const Colour own = colours.of(look.tone, look.agent).over(colours.paper, look.opacity);
  const bool lit = look.light != Tone::plain;
  const Colour rim =
      lit ? colours.of(look.light) : (look.tone == Tone::plain && !look.filled ? own.over(colours.paper, 0.6F) : own);
  const std::optional<Colour> ink =
      look.filled ? std::optional(colours.paper) : (node.content.empty() ? std::optional(own) : std::nullopt);
  return {own.over(colours.paper, look.filled ? 1 : 0.06F),
          {rim, lit ? 2 : (node.shape == Diagram::Shape::state ? 1.4 : 1), look.dashed},
          lit ? rim.faded(halo_opacity * 1.3F) : transparent,
          spans_of(text_lines(node), colours, ink, false, look.filled),
          colours.of(look.tone == Tone::warning ? Tone::warning : node.badge_look.tone, node.badge_look.agent)
              .over(colours.paper, look.opacity)};
}

NodePaint frame_paint(const Diagram::Frame& frame, const Palette& colours) {
  const bool lit = frame.look.light != Tone::plain;
  const Colour light = colours.of(frame.look.light);
  return {lit ? light.over(colours.paper, 0.05F) : colours.page.over(colours.paper, 0.5F),
          {lit ? light : colours.border, lit ? 2.0 : 1.0},
          transparent,
          spans_of(text_lines(frame), colours, lit ? light : colours.muted, false, true),
          transparent};
}

ArcPaint arc_paint(const Diagram::Arc& arc, const Palette& colours) {
  const auto [line, halo] = strokes_of(arc, colours);
  return {line, halo, spans_of(text_lines(arc), colours, {}, true)};
}

std::pair<Diagram::Arc, Layout::Route> stray_of(const Diagram& diagram, const Layout& layout, std::uint32_t node) {
  constexpr int directions = 16;
  constexpr double length = 30;
  const Diagram::Label& label = diagram.nodes[node].stray.value();
  const Diagram::Arc arc{node, node, {label}, {.light = label.look.light, .dashed = true}};
  const Point reach = label_size(arc) * 0.5 + Point{3, 2};
  Layout::Route best;
  double least = HUGE_VAL;
  for (int turn = 0; turn < directions; ++turn) {
    const double angle = 2 * std::numbers::pi * turn / directions;
    const Point along{std::cos(angle), std::sin(angle)};
    const Point start = layout.nodes[node].towards(along);
    const Point tip = start + along * length;
    const Box box{tip + Outline{{{}, reach}}.towards(along), reach};
    const double crowd = crowding(layout, box) + crowding(layout, {start + along * (0.7 * length), {6, 6}});
    if (crowd < least) {
      least = crowd;
      best = {straight_curve(start, tip), box};
    }
  }
  return {arc, best};
}

Box painted_bounds(const Diagram& diagram, const Layout& layout) {
  Box bounds = layout.bounds;
  for (const std::uint32_t node : IdRange<std::uint32_t>(diagram.nodes.size())) {
    bounds = diagram.nodes[node].stray ? bounds.joined(stray_of(diagram, layout, node).second.label) : bounds;
  }
  return bounds;
}

Point title_centre(const Diagram::Frame& frame, const Box& box) {
  return {box.centre.x, box.least().y + 6 + estimated_size(text_lines(frame), node_font).y / 2};
}

void paint(const Diagram& diagram, const Layout& layout, const Palette& colours, Painter& painter) {
  for (std::size_t index = 0; index < diagram.frames.size(); ++index) {
    if (painter.shows(layout.frames[index])) {
      const NodePaint look = frame_paint(diagram.frames[index], colours);
      painter.shape({layout.frames[index], 8}, look.fill, look.rim);
      painter.text(title_centre(diagram.frames[index], layout.frames[index]), look.text, node_font);
    }
  }
  // Lit arcs go over the others.
  for (const bool lit : {false, true}) {
    for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
      const Diagram::Arc& arc = diagram.arcs[index];
      if ((arc.look.light != Tone::plain) == lit && arc.look.opacity > 0 &&
          painter.shows(layout.routes[index].extent)) {
        paint_arc(arc, layout.routes[index].curve, colours, painter);
      }
    }
  }
  const auto shows_node = [&](std::size_t index) {
    return diagram.nodes[index].look.opacity > 0 && painter.shows(layout.nodes[index].box.grown(initial_arrow));
  };
  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    if (shows_node(index)) {
      paint_node(diagram.nodes[index], layout.nodes[index], colours, painter);
    }
  }
  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    if (!diagram.nodes[index].badge.empty() && shows_node(index)) {
      paint_badge(diagram.nodes[index], layout.nodes[index], colours, painter);
    }
  }
  for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
    const Diagram::Arc& arc = diagram.arcs[index];
    if (const Box& box = layout.routes[index].label; !arc.labels.empty() && painter.shows(box)) {
      painter.text(box.centre, arc_paint(arc, colours).text, label_font);
    }
  }
  for (const std::uint32_t node : IdRange<std::uint32_t>(diagram.nodes.size())) {
    if (diagram.nodes[node].stray) {
      const auto [arc, route] = stray_of(diagram, layout, node);
      paint_arc(arc, route.curve, colours, painter);
      painter.shape({route.label, 4}, colours.paper, {transparent});
      painter.text(route.label.centre, arc_paint(arc, colours).text, label_font);
    }
  }
}

} // namespace laconic
