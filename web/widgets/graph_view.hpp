#pragma once

#include "core/drawing/layout.hpp"
#include "ui.hpp"

#include <memory>

namespace laconic::web {

struct GraphOptions {
  /// What the mirror says of it.
  std::string description = {};
  /// The graph is the main thing on screen, so one finger works on it instead of scrolling.
  bool takes_fingers = false;
  /// Nodes are buttons in the mirror, named with this prefix; empty when they are not.
  std::string node_noun = {};
  /// Dragging from a node draws an arrow instead of moving it.
  bool connecting = false;
  double largest_fit = 1.25;
};

/// Indices are those of the diagram's nodes and arcs.
struct GraphEvents {
  std::optional<std::size_t> hovered_node;
  std::optional<std::size_t> clicked_node;
  std::optional<std::size_t> clicked_arc;
  std::optional<Point> clicked_blank;
  bool double_click = false;
  std::optional<std::pair<std::size_t, std::size_t>> connected;
  /// A node was dragged and let go; `GraphView::layout` has where.
  bool moved = false;
};

/// A diagram that can be panned, zoomed and rearranged. It fits its room until the user takes over.
class GraphView {
public:
  /// While `layout` is null, the last picture stays.
  GraphEvents show(Ui& ui, const Rect& rect, const Diagram& diagram, std::shared_ptr<const Layout> layout,
                   const GraphOptions& options);

  bool is_fitted() const { return fitted_; }
  void fit() { fitted_ = true; }
  void zoom_by(double factor);
  void pan_by(Vec pixels);
  /// Keeps the view where it is when the layout next changes.
  void hold_still() { holding_ = true; }
  /// What is on screen; null before the first layout.
  const Layout* layout() const { return rearranged_ ? &*rearranged_ : layout_.get(); }
  const Diagram& diagram() const { return diagram_; }

private:
  Vec to_screen(Point point) const;
  Point to_diagram(Vec point) const;
  std::optional<std::size_t> node_at(Vec pointer, float slack) const;
  std::optional<std::size_t> arc_at(Vec pointer) const;
  void fit_to(const Layout& layout, double largest);
  void zoom(Ui& ui, bool wheel_zooms);
  void drag(Ui& ui, const GraphOptions& options, GraphEvents& events);
  void click(const Ui& ui, GraphEvents& events);
  void mirror_nodes(Ui& ui, const GraphOptions& options, GraphEvents& events) const;

  Diagram diagram_;
  std::shared_ptr<const Layout> layout_;
  std::optional<Layout> rearranged_;
  Rect rect_;
  Point centre_;
  double scale_ = 1;
  bool fitted_ = true;
  bool holding_ = false;
  bool held_ = false;
  std::optional<std::size_t> held_node_;
  Point grip_;
  double clicked_at_ = -1;
  Vec clicked_on_;
};

} // namespace laconic::web
