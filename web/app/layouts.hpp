#pragma once

#include "core/drawing/graphviz.hpp"
#include "engine.hpp"

#include <utility>

namespace laconic::web {

/// The geometry of diagrams: by their stored positions where they have any, else by Graphviz.
class Layouts {
public:
  explicit Layouts(Engine& engine) : engine_(engine) {}

  /// Null while Graphviz is at work. If it fails or takes too long, a simpler layout stands in.
  std::shared_ptr<const Layout> of(const Diagram& diagram, Direction direction = Direction::rightwards);
  /// Left to right, unless that would be too small to read in `room` and top to bottom is clearly larger.
  std::shared_ptr<const Layout> fitting(const Diagram& diagram, Point room);
  /// Why Graphviz failed; empty unless it did.
  std::string take_failure() { return std::exchange(failure_, {}); }

private:
  Engine& engine_;
  std::map<std::string, std::shared_ptr<const Layout>> known_;
  std::string failure_;
};

} // namespace laconic::web
