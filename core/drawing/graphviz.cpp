#include "graphviz.hpp"

#include "../formats/text/text.hpp"

namespace laconic {
namespace {

constexpr double points_per_inch = 72;

Point plain_point(const std::vector<std::string_view>& words, std::size_t index) {
  return Point{parse_decimal(words[index]).value_or(0), -parse_decimal(words[index + 1]).value_or(0)} * points_per_inch;
}

/// Graphviz may give a curve from its end to its start, and it takes a round box for a square one.
void attach(std::vector<Point>& curve, const Outline& from, const Outline& to) {
  if (to.distance_to(curve.front()) < from.distance_to(curve.front()) &&
      from.distance_to(curve.back()) < to.distance_to(curve.back())) {
    std::reverse(curve.begin(), curve.end());
  }
  curve.front() = from.nearest_to(curve.front());
  curve.back() = to.nearest_to(curve.back());
}

} // namespace

std::string graphviz_request(const Diagram& diagram, Direction direction) {
  std::string text = direction == Direction::rightwards ? "digraph{rankdir=LR;nodesep=0.17;ranksep=0.26;"
                                                        : "digraph{nodesep=0.3;ranksep=0.14;";
  text += "node[fixedsize=true,label=\"\"];edge[arrowhead=none];\n";
  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    const Point size = node_radii(diagram.nodes[index]) * (2 / points_per_inch);
    text += std::to_string(index) + "[width=" + decimal_text(size.x) + ",height=" + decimal_text(size.y) +
            (size.x == size.y ? "" : ",shape=box") + "];\n";
  }
  for (const Diagram::Arc& arc : diagram.arcs) {
    const Point size = label_size(arc);
    text += std::to_string(arc.from) + "->" + std::to_string(arc.to) +
            "[label=<<table border=\"0\" cellpadding=\"0\" cellspacing=\"0\"><tr><td width=\"" +
            decimal_text(std::ceil(size.x)) + "\" height=\"" + decimal_text(std::ceil(size.y + 2)) +
            "\"></td></tr></table>>];\n";
  }
  return text + "}";
}

std::optional<Layout> graphviz_layout(const Diagram& diagram, std::string_view plain) {
  Layout layout{.nodes = std::vector<Outline>(diagram.nodes.size()),
                .routes = std::vector<Layout::Route>(diagram.arcs.size())};
  std::size_t placed = 0;
  const std::string unfolded = replaced(plain, "\\\n", "");
  LineReader lines(unfolded);
  while (const auto line = lines.next()) {
    const auto words = words_of(line->text);
    const auto number = [&words](std::size_t index) {
      return static_cast<std::uint32_t>(index < words.size() ? parse_count(words[index]).value_or(no_index) : no_index);
    };
    if (words.size() >= 4 && words[0] == "node" && number(1) < layout.nodes.size()) {
      layout.nodes[number(1)] = node_outline(diagram.nodes[number(1)], plain_point(words, 2));
      ++placed;
    }
    const auto arc = diagram.arc_index.find({number(1), number(2)});
    if (words.size() >= 16 && words[0] == "edge" && arc != diagram.arc_index.end() && number(3) >= 4 &&
        number(3) <= (words.size() - 8) / 2) {
      Layout::Route& route = layout.routes[arc->second];
      for (std::size_t point = 0; point < number(3); ++point) {
        route.curve.push_back(plain_point(words, 4 + 2 * point));
      }
      attach(route.curve, layout.nodes[number(1)], layout.nodes[number(2)]);
      route.label = {plain_point(words, words.size() - 4), label_size(diagram.arcs[arc->second]) * 0.5};
      ++placed;
    }
  }
  if (placed != diagram.nodes.size() + diagram.arcs.size()) {
    return std::nullopt;
  }
  measure(diagram, layout);
  return layout;
}

} // namespace laconic
