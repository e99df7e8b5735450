#pragma once

#include "controls.hpp"
#include "core/drawing/viewpoint.hpp"

#include <memory>

namespace laconic::web {

struct GraphOptions {
  /// What the mirror says of it.
  std::string description = {};
  /// The graph is the main thing on screen, so one finger moves it instead of scrolling the page.
  bool takes_fingers = false;
  /// Nodes with a key are buttons in the mirror, named with this prefix; empty when they are not.
  std::string node_noun = {};
  /// Dragging from a node draws an arrow instead of moving it.
  bool connecting = false;
  ViewOptions view = {};
  /// For the panel around the view: what the user can do here, more buttons for its header, and the name of a saved
  /// picture, if that is not the title.
  std::string advice = {};
  std::vector<Button> tools = {};
  std::string file_name = {};
};

/// Indices are those of the diagram's nodes and arcs.
struct GraphEvents {
  std::optional<std::size_t> hovered_node;
  std::optional<std::size_t> clicked_node;
  std::optional<std::size_t> clicked_arc;
  std::optional<Point> clicked_blank;
  bool double_click = false;
  std::optional<std::pair<std::size_t, std::size_t>> connected;
  /// The node that was dragged and let go; `GraphView::layout` has where.
  std::optional<std::size_t> moved;
  /// The one of `GraphOptions::tools` that was clicked.
  std::optional<std::size_t> tool;
  /// The user asked to enlarge the graph.
  bool enlarged = false;
};

/// A diagram that can be panned, zoomed and rearranged, with an overview while some of it is out of sight.
class GraphView {
public:
  enum class Camera : std::uint8_t {
    following, ///< At a readable scale, on what matters: see `readable_view`.
    whole,     ///< All of it, however small.
    free       ///< Where the user has put it.
  };

  /// While `layout` is null, the last picture stays.
  GraphEvents show(Ui& ui, const Rect& rect, const Diagram& diagram, std::shared_ptr<const Layout> layout,
                   const GraphOptions& options);

  Camera camera = Camera::following;
  /// Whether the whole diagram is too large for its room at a readable scale.
  bool is_large() const { return is_large_; }
  static constexpr double zoom_step = 1.3;
  void zoom_by(double factor);
  void pan_by(Vec pixels);
  /// Keeps the view where it is when the layout next changes.
  void hold_still() { holding_ = true; }
  /// What is on screen; null before the first layout.
  const Layout* layout() const { return rearranged_ ? &*rearranged_ : layout_.get(); }
  /// Whether the user has dragged nodes away from where the layout put them.
  bool is_rearranged() const { return rearranged_.has_value(); }
  const Diagram& diagram() const { return diagram_; }

private:
  Vec to_screen(Point point) const;
  Point to_diagram(Vec point) const;
  Box on_screen() const;
  std::optional<std::size_t> node_at(Vec pointer, float slack) const;
  std::optional<std::size_t> arc_at(Vec pointer) const;
  void take_layout(const Diagram& diagram, std::shared_ptr<const Layout> layout);
  void aim(Ui& ui, const ViewOptions& options, bool at_once);
  void zoom(Ui& ui, bool wheel_zooms);
  void drag(Ui& ui, const GraphOptions& options, GraphEvents& events);
  void click(const Ui& ui, GraphEvents& events);
  void mirror_nodes(Ui& ui, const GraphOptions& options, GraphEvents& events) const;

  Diagram diagram_;
  std::shared_ptr<const Layout> layout_;
  std::optional<Layout> rearranged_;
  Rect rect_;
  Viewpoint view_;
  /// The camera glides from `start_` to `goal_`.
  Viewpoint start_;
  Viewpoint goal_;
  double started_at_ = 0;
  bool is_large_ = false;
  bool holding_ = false;
  bool held_ = false;
  std::optional<std::size_t> held_node_;
  /// From the pointer to the held node's centre; while panning, the point of the diagram under the pointer.
  Point grip_;
  double clicked_at_ = -1;
  Vec clicked_on_;
};

} // namespace laconic::web
