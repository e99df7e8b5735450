#include "layout.hpp"

#include "../formats/text/text.hpp"

namespace laconic {

Typeset typeset(std::string_view name, std::size_t most_characters) {
  if (std::string cut = shortened(name, most_characters); cut != name) {
    return {std::move(cut), {}, {}};
  }
  const std::size_t digits_end = std::min(name.find_first_not_of("0123456789", 1), name.size());
  const std::string_view rest = name.substr(digits_end);
  if (digits_end > 1 && name[0] >= 'a' && name[0] <= 'z' && (rest.empty() || rest == "+" || rest.starts_with(" →"))) {
    return {std::string(1, name[0]), std::string(name.substr(1, digits_end - 1)), std::string(rest)};
  }
  return {std::string(name), {}, {}};
}

double estimated_width(std::string_view name, double font) {
  const Typeset parts = typeset(name);
  const std::string text = parts.stem + parts.rest;
  double width = 0.46 * static_cast<double>(parts.subscript.size());
  for (std::size_t at = 0; at < text.size(); at += std::max<std::size_t>(1, code_point_at(text, at).length)) {
    const auto among = [&](std::string_view letters) { return letters.find(text[at]) != std::string_view::npos; };
    if (code_point_at(text, at).value >= 0x1100 || among("mwMW%@")) {
      width += 1;
    } else if (among("iljI.,:;'|! ")) {
      width += 0.28;
    } else {
      width += among("tfr()[]/-") ? 0.39 : (text[at] >= 'A' && text[at] <= 'Z' ? 0.7 : 0.61);
    }
  }
  return width * font;
}

Point node_radii(const Diagram::Node& node) {
  if (node.label == "×") {
    return {9, 9};
  }
  const double half = estimated_width(node.label, node_font) / 2;
  const double ring = node.marked ? 3 : 0;
  return half <= 14 ? Point{16.5 + ring, 16.5 + ring} : Point{half * 1.08 + 7 + ring, 16.5 + ring};
}

std::vector<std::vector<Diagram::Label>> label_rows(const Diagram::Arc& arc) {
  constexpr std::size_t most_labels = 12;
  constexpr double row_width = 130;
  std::vector<std::vector<Diagram::Label>> rows;
  double width = row_width;
  for (std::size_t index = 0; index < arc.labels.size() && index <= most_labels; ++index) {
    const Diagram::Label label =
        index < most_labels ? arc.labels[index]
                            : Diagram::Label{"+" + std::to_string(arc.labels.size() - index) + " more", no_event, {}};
    const double own = estimated_width(label.text, label_font) + 8;
    if ((width += own) > row_width) {
      rows.emplace_back();
      width = own;
    }
    rows.back().push_back(label);
  }
  return rows;
}

Point label_size(const Diagram::Arc& arc) {
  Point size;
  for (const auto& row : label_rows(arc)) {
    double width = -4;
    for (const Diagram::Label& label : row) {
      width += estimated_width(label.text, label_font) + 8;
    }
    size = {std::max(size.x, width), size.y + label_row};
  }
  return size;
}

Point point_on_curve(std::span<const Point> curve, double fraction) {
  const std::size_t pieces = curve.size() / 3;
  const double along = fraction * static_cast<double>(pieces);
  const std::size_t piece = std::min(static_cast<std::size_t>(along), pieces - 1);
  const double t = along - static_cast<double>(piece);
  const double s = 1 - t;
  const auto points = curve.subspan(3 * piece);
  return points[0] * (s * s * s) + points[1] * (3 * s * s * t) + points[2] * (3 * s * t * t) + points[3] * (t * t * t);
}

double scale_to_fit(const Layout& layout, Point room) {
  const Point size = layout.most - layout.least + Point{1, 1};
  return std::max(1e-7, std::min((room.x - 16) / size.x, (room.y - 8) / size.y));
}

void measure(const Diagram& diagram, Layout& layout) {
  layout.least = layout.most = layout.centres.empty() ? Point{} : layout.centres.front();
  const auto hold = [&layout](Point centre, Point reach) {
    layout.least = {std::min(layout.least.x, centre.x - reach.x), std::min(layout.least.y, centre.y - reach.y)};
    layout.most = {std::max(layout.most.x, centre.x + reach.x), std::max(layout.most.y, centre.y + reach.y)};
  };
  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    const Point radii = node_radii(diagram.nodes[index]);
    hold(layout.centres[index], radii + Point{7, 7});
    if (diagram.nodes[index].initial) {
      hold(layout.centres[index] - Point{radii.x + 22, 0}, {});
    }
  }
  for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
    hold(layout.routes[index].label, label_size(diagram.arcs[index]) * 0.5);
    for (int step = 1; step < 12; ++step) {
      hold(point_on_curve(layout.routes[index].curve, step / 12.0), {4, 4});
    }
  }
}

} // namespace laconic
