#include "graph_view.hpp"

#include "core/drawing/painting.hpp"
#include "core/drawing/routing.hpp"

namespace laconic::web {
namespace {

class CanvasPainter : public Painter {
public:
  CanvasPainter(const Canvas& canvas, Vec origin, double scale) : canvas_(canvas), origin_(origin), scale_(scale) {}

  void ellipse(Point centre, Point radii, Colour fill, const Stroke& stroke) override {
    canvas_.ellipse(at(centre), {size(radii.x), size(radii.y)}, fill, stroke.colour, size(stroke.width), dash(stroke));
  }

  void curve(std::span<const Point> bezier, const Stroke& stroke) override {
    const std::size_t count = bezier.size() / 3 * 14;
    std::vector<Vec> points;
    for (std::size_t index = 0; index <= count; ++index) {
      points.push_back(at(point_on_curve(bezier, static_cast<double>(index) / static_cast<double>(count))));
    }
    canvas_.line(points, stroke.colour, size(stroke.width), dash(stroke));
  }

  void triangle(const std::array<Point, 3>& corners, Colour fill) override {
    canvas_.polygon({at(corners[0]), at(corners[1]), at(corners[2])}, fill);
  }

  void text(Point centre, const std::vector<TextSpan>& spans, double font) override {
    // Half steps, so that zooming does not draw every label anew in every frame.
    const float points = std::round(size(font) * 2) / 2;
    const auto width = [&](const TextSpan& span) {
      return canvas_.width(span.text.stem, {points, span.bold}) +
             canvas_.width(span.text.subscript, {points * 0.75F, span.bold}) +
             canvas_.width(span.text.rest, {points, span.bold});
    };
    Vec pen = at(centre);
    for (const TextSpan& span : spans) {
      pen.x -= width(span) / 2;
    }
    for (const TextSpan& span : spans) {
      canvas_.box({pen.x - 2, pen.y - points * 0.62F, width(span) + 4, points * 1.35F}, span.band, 3);
      pen.x += canvas_.text(pen, span.text.stem, {points, span.bold}, span.colour);
      pen.x +=
          canvas_.text({pen.x, pen.y + points * 0.27F}, span.text.subscript, {points * 0.75F, span.bold}, span.colour);
      pen.x += canvas_.text(pen, span.text.rest, {points, span.bold}, span.colour);
    }
  }

private:
  float size(double length) const { return static_cast<float>(length * scale_); }
  Vec at(Point point) const { return {origin_.x + size(point.x), origin_.y + size(point.y)}; }
  float dash(const Stroke& stroke) const { return stroke.dashed ? std::max(2.5F, size(5)) : 0; }

  const Canvas& canvas_;
  Vec origin_;
  double scale_;
};

} // namespace

Vec GraphView::to_screen(Point point) const {
  const Point offset = (point - centre_) * scale_;
  return {rect_.centre().x + static_cast<float>(offset.x), rect_.centre().y + static_cast<float>(offset.y)};
}

Point GraphView::to_diagram(Vec point) const {
  return centre_ + Point{point.x - rect_.centre().x, point.y - rect_.centre().y} * (1 / scale_);
}

std::optional<std::size_t> GraphView::node_at(Vec pointer, float slack) const {
  for (std::size_t index = diagram_.nodes.size(); index-- > 0;) {
    const Point offset = to_diagram(pointer) - layout()->centres[index];
    const Point radii = node_radii(diagram_.nodes[index]) + Point{slack, slack} * (1 / scale_);
    if (length_of({offset.x / radii.x, offset.y / radii.y}) <= 1) {
      return index;
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> GraphView::arc_at(Vec pointer) const {
  const Point point = to_diagram(pointer);
  double nearest = 14 / scale_;
  std::optional<std::size_t> found;
  for (std::size_t index = 0; index < diagram_.arcs.size(); ++index) {
    const Layout::Route& route = layout()->routes[index];
    double distance = std::max(0.0, length_of(route.label - point) - label_size(diagram_.arcs[index]).x / 3);
    for (int step = 0; step <= 30; ++step) {
      distance = std::min(distance, length_of(point_on_curve(route.curve, step / 30.0) - point));
    }
    if (distance < nearest) {
      nearest = distance;
      found = index;
    }
  }
  return found;
}

void GraphView::pan_by(Vec pixels) {
  centre_ = centre_ + Point{pixels.x, pixels.y} * (1 / scale_);
  fitted_ = false;
}

void GraphView::fit_to(const Layout& layout, double largest) {

  centre_ = (layout.least + layout.most) * 0.5;
  scale_ = std::min(scale_to_fit(layout, {rect_.w, rect_.h}), largest);
}

void GraphView::zoom_by(double factor) {
  scale_ = std::clamp(scale_ * factor, std::min(scale_, 0.05), 6.0);
  fitted_ = false;
}

void GraphView::zoom(Ui& ui, bool wheel_zooms) {
  Input& input = ui.input;
  const float wheel = wheel_zooms ? std::exchange(input.wheel, 0) : 0;
  if (input.zoom == 1 && wheel == 0 && input.pan.x == 0 && input.pan.y == 0) {
    return;
  }
  const Vec pan = std::exchange(input.pan, {});
  const Point anchor = to_diagram({ui.pointer().x - pan.x, ui.pointer().y - pan.y});
  zoom_by(std::exchange(input.zoom, 1) * std::exp(-wheel / 600));
  centre_ = centre_ + anchor - to_diagram(ui.pointer());
  ui.redraw();
}

void GraphView::drag(Ui& ui, const GraphOptions& options, GraphEvents& events) {
  const bool follows = !ui.input.touch || options.takes_fingers || !fitted_;
  const Touch touch = ui.pointer_area(ui.unique_id("graph"), rect_, follows);
  const float slack = ui.input.touch ? 10 : 2;
  if (touch.held && !held_) {
    held_node_ = node_at(ui.pointer(), slack);
    grip_ = held_node_ ? layout()->centres[*held_node_] - to_diagram(ui.pointer()) : to_diagram(ui.pointer());
  }
  const bool dragged =
      ui.is_dragging() && follows && (touch.held || held_) && rect_.inset(-4000, -4000).contains(ui.pointer());
  if (dragged && !held_node_) {
    centre_ = centre_ + grip_ - to_diagram(ui.pointer());
    fitted_ = false;
  } else if (dragged && !options.connecting) {
    std::vector<Point> centres = layout()->centres;
    centres[*held_node_] = to_diagram(ui.pointer()) + grip_;
    rearranged_ = route_arcs(diagram_, std::move(centres));
    fitted_ = false;
    events.moved = !touch.held;
  } else if (dragged && touch.held) {
    ui.canvas.line({to_screen(layout()->centres[*held_node_]), ui.pointer()}, ui.colours.accent, 2);
  } else if (const auto target = dragged ? node_at(ui.pointer(), slack) : std::nullopt) {
    events.connected = {*held_node_, *target};
  }
  held_ = touch.held;
  if (touch.hovered && !dragged) {
    events.hovered_node = node_at(ui.pointer(), slack);
  }
  if (touch.clicked) {
    click(ui, events);
    ui.redraw();
  }
}

void GraphView::click(const Ui& ui, GraphEvents& events) {
  const Vec pointer = ui.pointer();
  events.double_click =
      ui.input.seconds - clicked_at_ < 0.45 && std::hypot(pointer.x - clicked_on_.x, pointer.y - clicked_on_.y) < 14;
  clicked_at_ = events.double_click ? -1 : ui.input.seconds;
  clicked_on_ = pointer;
  events.clicked_node = held_node_;
  events.clicked_arc = held_node_ ? std::nullopt : arc_at(pointer);
  if (!events.clicked_node && !events.clicked_arc) {
    events.clicked_blank = to_diagram(pointer);
  }
}

void GraphView::mirror_nodes(Ui& ui, const GraphOptions& options, GraphEvents& events) const {
  for (std::size_t index = 0; index < diagram_.nodes.size(); ++index) {
    const Diagram::Node& node = diagram_.nodes[index];
    const Vec corner = to_screen(layout()->centres[index] - node_radii(node));
    const Point size = node_radii(node) * (2 * scale_);
    const std::string id = ui.unique_id("node " + node.label);
    ui.mirror({"button",
               id,
               options.node_noun + " " + node.label,
               {corner.x, corner.y, static_cast<float>(size.x), static_cast<float>(size.y)}});
    events.clicked_node = ui.take_value(id) ? index : events.clicked_node;
  }
}

GraphEvents GraphView::show(Ui& ui, const Rect& rect, const Diagram& diagram, std::shared_ptr<const Layout> layout,
                            const GraphOptions& options) {
  const bool current = layout != nullptr;
  if (current && layout != layout_) {
    const bool same = layout_ && diagram.nodes.size() == diagram_.nodes.size() &&
                      diagram.arc_index == diagram_.arc_index && length_of(layout->most - layout_->most) == 0;
    fitted_ = fitted_ || !(same || std::exchange(holding_, false));
    layout_ = std::move(layout);
    rearranged_.reset();
    held_node_.reset();
  }
  diagram_ = current ? diagram : diagram_;
  rect_ = rect;
  ui.mirror({"image", ui.unique_id("picture"), options.description, rect});
  GraphEvents events;
  if (!layout_) {
    return events;
  }
  if (fitted_) {
    fit_to(*this->layout(), options.largest_fit);
  }
  ui.canvas.push_clip(rect);
  if (ui.pointer_in(rect)) {
    zoom(ui, !ui.is_in_scrolling_column());
  }
  if (current) {
    drag(ui, options, events);
  }
  if (!options.node_noun.empty() && current) {
    mirror_nodes(ui, options, events);
  }
  if (!ui.canvas.clip().empty()) {
    CanvasPainter painter(ui.canvas, to_screen({}), scale_);
    paint(diagram_, *this->layout(), ui.colours, painter);
  }
  ui.canvas.pop_clip();
  return events;
}

} // namespace laconic::web
