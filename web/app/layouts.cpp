#include "layouts.hpp"

#include "core/drawing/arranging.hpp"
#include "core/drawing/graphviz.hpp"

namespace laconic::web {
namespace {

/// A hash of all that a layout depends on, which leaves out colours and badges.
std::uint64_t layout_key(const Diagram& diagram, LayoutOptions options) {
  std::uint64_t code = 1;
  const auto mix = [&code](auto... values) {
    ((code = (code + static_cast<std::uint64_t>(values) + 1) * 0x9E3779B97F4A7C15ULL, code ^= code >> 29U), ...);
  };
  const auto mix_text = [&mix](const std::string& text) { mix(std::hash<std::string>()(text), text.size()); };
  const auto mix_labels = [&](const std::vector<Diagram::Label>& labels) {
    for (const Diagram::Label& label : labels) {
      mix_text(label.text);
      mix_text(label.remark);
    }
  };
  mix(diagram.arrangement, options.direction, std::llround(options.aspect * 100));
  for (const Diagram::Node& node : diagram.nodes) {
    const Point at = node.position.value_or(Point{});
    mix(node.initial, node.marked, node.shape, node.frame, node.position.has_value(), std::llround(at.x * 8),
        std::llround(at.y * 8));
    mix_text(node.label);
    mix_labels(node.content);
  }
  for (const Diagram::Arc& arc : diagram.arcs) {
    mix(arc.from, arc.to);
    mix_labels(arc.labels);
  }
  for (const Diagram::Frame& frame : diagram.frames) {
    mix_text(frame.title);
  }
  return code;
}

bool suits_graphviz(const Diagram& diagram) {
  // Beyond this, Graphviz takes many seconds to route the arcs.
  constexpr std::size_t most_arcs = 130;
  // Its answer names an arc by its ends, so there may be only one between two nodes.
  return diagram.arcs.size() <= most_arcs && diagram.arcs.size() == diagram.arc_index.size();
}

} // namespace

std::shared_ptr<const Layout> Layouts::fitting(const Diagram& diagram, Point room) {
  constexpr double legible = 0.7;
  if (!is_drawn_in_layers(diagram)) {
    // A few aspects are enough, and then dragging a panel's edge rarely moves the nodes.
    const double steps = std::round(2 * std::log2(std::max(room.x, 1.0) / std::max(room.y, 1.0) / 1.6));
    return of(diagram, {.aspect = 1.6 * std::exp2(std::clamp(steps, -4.0, 3.0) / 2)});
  }
  auto usual = of(diagram);
  const double scale = usual ? scale_to_fit(usual->size(), room) : 1;
  if (scale >= legible || scale < 0.15 || !suits_graphviz(diagram)) {
    return usual;
  }
  const auto turned = of(diagram, {.direction = Direction::downwards});
  return !turned || scale_to_fit(turned->size(), room) > 1.25 * scale ? turned : usual;
}

std::shared_ptr<const Layout> Layouts::of(const Diagram& diagram, LayoutOptions options) {
  constexpr std::size_t most_kept = 128;
  constexpr double most_seconds = 20;
  const std::uint64_t key = layout_key(diagram, options);
  if (const auto found = known_.find(key); found != known_.end()) {
    return found->second;
  }
  std::optional<Layout> layout;
  if (is_drawn_in_layers(diagram) && suits_graphviz(diagram)) {
    const Answer<std::string> answer = engine_.ask_layout(graphviz_request(diagram, options.direction));
    if (answer.busy() && answer.seconds < most_seconds) {
      return nullptr;
    }
    engine_.cancel(answer.ticket);
    layout = answer.value != nullptr ? graphviz_layout(diagram, *answer.value) : std::nullopt;
    failure_ = answer.error != nullptr ? answer.error->cause : failure_;
  }
  if (known_.size() == most_kept) {
    known_.clear();
  }
  return known_[key] = std::make_shared<Layout>(layout ? std::move(*layout) : arrange(diagram, options));
}

} // namespace laconic::web
