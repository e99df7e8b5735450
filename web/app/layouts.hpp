#pragma once

#include "core/drawing/layout.hpp"
#include "engine.hpp"

#include <utility>

namespace laconic::web {

/// The geometry of diagrams, remembered from frame to frame. Graphviz lays out an automaton of moderate size that has
/// no stored positions and no special shape; `arrange` does the rest at once.
class Layouts {
public:
  explicit Layouts(Engine& engine) : engine_(engine) {}

  /// Null while Graphviz is at work. If it fails or takes too long, `arrange` stands in.
  std::shared_ptr<const Layout> of(const Diagram& diagram, LayoutOptions options = {});
  /// In the shape of `room`. Layers run left to right, unless top to bottom is clearly easier to read there.
  std::shared_ptr<const Layout> fitting(const Diagram& diagram, Point room);
  /// Why Graphviz failed; empty unless it did.
  std::string take_failure() { return std::exchange(failure_, {}); }

private:
  Engine& engine_;
  std::map<std::uint64_t, std::shared_ptr<const Layout>> known_;
  std::string failure_;
};

} // namespace laconic::web
