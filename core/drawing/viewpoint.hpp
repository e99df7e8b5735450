#pragma once

#include "layout.hpp"

#include <functional>

/// Which part of a diagram to show in a room that is too small for all of it.
namespace laconic {

struct Viewpoint {
  Point centre;
  double scale = 1;
};

/// A node, an arc or a frame of a diagram.
struct Spot {
  enum class Kind : std::uint8_t { node, arc, frame };
  Kind kind = Kind::node;
  std::size_t index = 0;
  bool operator==(const Spot&) const = default;
};

struct ViewOptions {
  /// The whole is shown if it fits at this scale or a larger one.
  double least_scale = 0.62;
  double most_scale = 1.9;
  /// What to show, in place of what is lit.
  std::optional<Spot> spot = {};
};

Viewpoint whole_view(const Diagram& diagram, const Layout& layout, Point room, const ViewOptions& options);

/// The whole if that can be read. Otherwise a readable scale, on as much as fits of what is lit, and above all on the
/// item that says most: a fault, then a token, then the last lit node. With nothing lit, on the initial node.
Viewpoint readable_view(const Diagram& diagram, const Layout& layout, Point room, const ViewOptions& options);

/// The indices of the names that equal `query`; if none does, of those that contain it in any case.
std::vector<std::size_t> matching_names(std::string_view query, std::size_t count,
                                        const std::function<std::string_view(std::size_t)>& name_of);

/// Lights the nodes, arcs and frames whose names match `query`, and returns them.
std::vector<Spot> light_matches(Diagram& diagram, std::string_view query, Tone tone);

} // namespace laconic
