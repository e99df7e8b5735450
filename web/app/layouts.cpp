#include "layouts.hpp"

#include "core/drawing/routing.hpp"

namespace laconic::web {

std::shared_ptr<const Layout> Layouts::fitting(const Diagram& diagram, Point room) {
  constexpr double legible = 0.62;
  constexpr std::size_t most_nodes_turned = 100;
  auto usual = of(diagram);
  if (!usual || scale_to_fit(*usual, room) >= legible || diagram.nodes.size() > most_nodes_turned) {
    return usual;
  }
  const auto turned = of(diagram, Direction::downwards);
  return !turned || scale_to_fit(*turned, room) > 1.3 * scale_to_fit(*usual, room) ? turned : usual;
}

std::shared_ptr<const Layout> Layouts::of(const Diagram& diagram, Direction direction) {
  constexpr std::size_t most_kept = 64;
  constexpr double most_seconds = 20;
  const std::string request = graphviz_request(diagram, direction);
  wire::Writer positions;
  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    if (const auto& position = diagram.nodes[index].position) {
      positions.put(std::vector{static_cast<double>(index), position->x, position->y});
    }
  }
  const std::string key = request + positions.bytes;
  if (const auto found = known_.find(key); found != known_.end()) {
    return found->second;
  }
  std::optional<Layout> layout;
  if (positions.bytes.empty() && !diagram.nodes.empty()) {
    const Answer<std::string> answer = engine_.ask_layout(request);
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
  return known_[key] = std::make_shared<Layout>(layout ? std::move(*layout) : simple_layout(diagram));
}

} // namespace laconic::web
