#include "graph_view.hpp"

#include "canvas_painter.hpp"
#include "core/drawing/routing.hpp"
#include "overview.hpp"

namespace laconic::web {

Vec GraphView::to_screen(Point point) const {
  const Point offset = (point - view_.centre) * view_.scale;
  return {rect_.centre().x + static_cast<float>(offset.x), rect_.centre().y + static_cast<float>(offset.y)};
}

Point GraphView::to_diagram(Vec point) const {
  return view_.centre + Point{point.x - rect_.centre().x, point.y - rect_.centre().y} * (1 / view_.scale);
}

Box GraphView::on_screen() const { return {view_.centre, Point{rect_.w, rect_.h} * (0.5 / view_.scale)}; }

std::optional<std::size_t> GraphView::node_at(Vec pointer, float slack) const {
  std::optional<std::size_t> found;
  double nearest = slack / view_.scale;
  for (std::size_t index = 0; index < diagram_.nodes.size(); ++index) {
    if (const double distance = layout()->nodes[index].distance_to(to_diagram(pointer)); distance <= nearest) {
      nearest = distance;
      found = index;
    }
  }
  return found;
}

std::optional<std::size_t> GraphView::arc_at(Vec pointer) const {
  const Point point = to_diagram(pointer);
  double nearest = 14 / view_.scale;
  std::optional<std::size_t> found;
  for (std::size_t index = 0; index < diagram_.arcs.size(); ++index) {
    const Layout::Route& route = layout()->routes[index];
    double distance = Outline{route.label}.distance_to(point);
    for (const Point along : points_along(route.curve, 6)) {
      distance = std::min(distance, length_of(along - point));
    }
    if (distance < nearest) {
      nearest = distance;
      found = index;
    }
  }
  return found;
}

void GraphView::pan_by(Vec pixels) {
  view_.centre = view_.centre + Point{pixels.x, pixels.y} * (1 / view_.scale);
  camera = Camera::free;
}

void GraphView::zoom_by(double factor) {
  view_.scale = std::clamp(view_.scale * factor, std::min(view_.scale, 0.05), 6.0);
  camera = Camera::free;
}

void GraphView::aim(Ui& ui, const ViewOptions& options, bool at_once) {
  constexpr double glide_seconds = 0.35;
  const Point room{rect_.w, rect_.h};
  const Viewpoint whole = whole_view(diagram_, *layout(), room, options);
  is_large_ = whole.scale < options.least_scale;
  if (camera == Camera::free) {
    // A scale that no goal has, so that a glide starts when the camera is let go.
    goal_.scale = 0;
    return;
  }
  const Viewpoint goal = camera == Camera::whole ? whole : readable_view(diagram_, *layout(), room, options);
  if (goal.scale != goal_.scale || length_of(goal.centre - goal_.centre) > 0) {
    goal_ = goal;
    start_ = view_;
    started_at_ = ui.input.seconds;
  }
  started_at_ = at_once || ui.input.reduced_motion ? -glide_seconds : started_at_;
  const double done = std::min(1.0, (ui.input.seconds - started_at_) / glide_seconds);
  const double eased = done * done * (3 - 2 * done);
  view_ = done == 1 ? goal_
                    : Viewpoint{start_.centre + (goal_.centre - start_.centre) * eased,
                                start_.scale + (goal_.scale - start_.scale) * eased};
  if (done < 1) {
    ui.wake_in(0);
  }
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
  view_.centre = view_.centre + anchor - to_diagram(ui.pointer());
  ui.redraw();
}

void GraphView::drag(Ui& ui, const GraphOptions& options, GraphEvents& events) {
  const bool follows = !ui.input.touch || options.takes_fingers || camera == Camera::free;
  const Touch touch = ui.pointer_area(ui.unique_id("graph"), rect_, follows);
  const float slack = ui.input.touch ? 10 : 2;
  const bool nodes_move = diagram_.arrangement != Arrangement::tree && diagram_.arrangement != Arrangement::chart;
  if (touch.held && !held_) {
    held_node_ = node_at(ui.pointer(), slack);
    grip_ = held_node_ && nodes_move ? layout()->nodes[*held_node_].box.centre - to_diagram(ui.pointer())
                                     : to_diagram(ui.pointer());
  }
  const bool dragged =
      ui.is_dragging() && follows && (touch.held || held_) && rect_.inset(-4000, -4000).contains(ui.pointer());
  if (dragged && (!held_node_ || !nodes_move)) {
    view_.centre = view_.centre + grip_ - to_diagram(ui.pointer());
    camera = Camera::free;
  } else if (dragged && !options.connecting) {
    std::vector<Point> centres = layout()->centres();
    centres[*held_node_] = to_diagram(ui.pointer()) + grip_;
    rearranged_ = route_arcs(diagram_, centres).layout;
    camera = Camera::free;
    events.moved = touch.held ? std::nullopt : held_node_;
  } else if (dragged && touch.held) {
    ui.canvas.line({to_screen(layout()->nodes[*held_node_].box.centre), ui.pointer()}, ui.colours.accent, 2);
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
    // A click selects something, and the camera must not move it from under the pointer.
    camera = is_large_ && options.takes_fingers && camera == Camera::following ? Camera::free : camera;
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
  // More buttons than this would make every frame slow, so a larger graph has them only for the nodes in view.
  constexpr std::size_t most_buttons = 200;
  std::size_t count = 0;
  for (std::size_t index = 0; index < diagram_.nodes.size() && count < most_buttons; ++index) {
    const Diagram::Node& node = diagram_.nodes[index];
    const Box& box = layout()->nodes[index].box;
    if (node.key == no_index || (diagram_.nodes.size() > most_buttons && !box.overlaps(on_screen()))) {
      continue;
    }
    const Vec corner = to_screen(box.least());
    const Point size = box.reach * (2 * view_.scale);
    const std::string name = node.label + (node.frame == no_index ? "" : " of " + diagram_.frames[node.frame].title);
    const std::string id = ui.unique_id("node " + name);
    ui.mirror({"button",
               id,
               (node.shape == Diagram::Shape::note ? "Rule" : options.node_noun) + " " + name,
               {corner.x, corner.y, static_cast<float>(size.x), static_cast<float>(size.y)}});
    events.clicked_node = ui.take_value(id) ? index : events.clicked_node;
    ++count;
  }
}

void GraphView::take_layout(const Diagram& diagram, std::shared_ptr<const Layout> layout) {
  const bool same = layout_ && diagram.nodes.size() == diagram_.nodes.size() &&
                    diagram.arcs.size() == diagram_.arcs.size() && length_of(layout->size() - layout_->size()) == 0;
  if (!std::exchange(holding_, false) && !same && camera == Camera::free) {
    camera = Camera::following;
  }
  layout_ = std::move(layout);
  rearranged_.reset();
  held_node_.reset();
}

GraphEvents GraphView::show(Ui& ui, const Rect& rect, const Diagram& diagram, std::shared_ptr<const Layout> layout,
                            const GraphOptions& options) {
  const bool current = layout != nullptr;
  const bool jumps = (current && layout != layout_) || rect.w != rect_.w || rect.h != rect_.h;
  if (current && layout != layout_) {
    take_layout(diagram, std::move(layout));
    ui.redraw();
  }
  if (current) {
    diagram_ = diagram;
  }
  rect_ = rect;
  ui.mirror({"image", ui.unique_id("picture"), options.description, rect});
  GraphEvents events;
  if (!layout_ || rect.empty()) {
    return events;
  }
  ViewOptions view = options.view;
  view.spot = current ? view.spot : std::nullopt;
  const bool was_large = is_large_;
  aim(ui, view, jumps);
  if (was_large != is_large_) {
    ui.redraw();
  }
  ui.canvas.push_clip(rect);
  const Point hidden = on_screen().joined(this->layout()->bounds).reach - on_screen().reach;
  // In a low panel it would cover more of a small diagram than it shows.
  const float least_height = diagram_.nodes.size() > 12 ? 90 : 220;
  const bool has_overview =
      std::max(hidden.x, hidden.y) * view_.scale > 6 && rect.w > 150 && rect.h > least_height && !rearranged_;
  if (const auto point = has_overview ? Overview(rect, *layout_).pressed_point(ui) : std::nullopt) {
    view_.centre = *point;
    camera = Camera::free;
  }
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
    CanvasPainter painter(ui.canvas, to_screen({}), view_.scale);
    paint(diagram_, *this->layout(), ui.colours, painter);
  }
  if (has_overview) {
    Overview(rect, *layout_).draw(ui, diagram_, on_screen());
  }
  ui.canvas.pop_clip();
  return events;
}

} // namespace laconic::web
