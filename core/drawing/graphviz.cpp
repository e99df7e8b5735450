#include "graphviz.hpp"

#include "../formats/text/text.hpp"

namespace laconic {
namespace {

constexpr double points_per_inch = 72;

Point plain_point(const std::vector<std::string_view>& words, std::size_t index) {
  return Point{parse_decimal(words[index]).value_or(0), -parse_decimal(words[index + 1]).value_or(0)} * points_per_inch;
}

} // namespace

std::string graphviz_request(const Diagram& diagram, Direction direction) {
  constexpr std::size_t most_curved_arcs = 130;
  std::string text = direction == Direction::rightwards ? "digraph{rankdir=LR;nodesep=0.17;ranksep=0.26;"
                                                        : "digraph{nodesep=0.3;ranksep=0.14;";
  text += "node[fixedsize=true,label=\"\"];edge[arrowhead=none];";
  // Full effort takes many seconds on a few hundred states.
  text += diagram.arcs.size() > most_curved_arcs ? "nslimit=1;nslimit1=1;mclimit=0.2;splines=line;\n" : "\n";
  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    const Point size = node_radii(diagram.nodes[index]) * (2 / points_per_inch);
    text += std::to_string(index) + "[width=" + decimal_text(size.x) + ",height=" + decimal_text(size.y) + "];\n";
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
  Layout layout{std::vector<Point>(diagram.nodes.size()), std::vector<Layout::Route>(diagram.arcs.size()), {}, {}};
  std::size_t placed = 0;
  const std::string unfolded = replaced(plain, "\\\n", "");
  LineReader lines(unfolded);
  while (const auto line = lines.next()) {
    const auto words = words_of(line->text);
    const auto number = [&words](std::size_t index) {
      return static_cast<std::uint32_t>(index < words.size() ? parse_count(words[index]).value_or(no_index) : no_index);
    };
    if (words.size() >= 4 && words[0] == "node" && number(1) < layout.centres.size()) {
      layout.centres[number(1)] = plain_point(words, 2);
      ++placed;
    }
    const auto arc = diagram.arc_index.find({number(1), number(2)});
    if (words.size() >= 16 && words[0] == "edge" && arc != diagram.arc_index.end() && number(3) >= 4 &&
        number(3) <= (words.size() - 8) / 2) {
      Layout::Route& route = layout.routes[arc->second];
      for (std::size_t point = 0; point < number(3); ++point) {
        route.curve.push_back(plain_point(words, 4 + 2 * point));
      }
      if (length_of(route.curve.front() - layout.centres[number(2)]) <
              length_of(route.curve.front() - layout.centres[number(1)]) &&
          length_of(route.curve.back() - layout.centres[number(1)]) <
              length_of(route.curve.back() - layout.centres[number(2)])) {
        std::reverse(route.curve.begin(), route.curve.end());
      }
      route.label = plain_point(words, words.size() - 4);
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
