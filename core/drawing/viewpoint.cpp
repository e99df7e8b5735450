#include "viewpoint.hpp"

#include "../automata/sequences.hpp"
#include "painting.hpp"

#include <cctype>

namespace laconic {
namespace {

Box box_of(const Layout& layout, Spot spot) {
  switch (spot.kind) {
  case Spot::Kind::arc:
    return layout.routes[spot.index].label;
  case Spot::Kind::frame:
    return layout.frames[spot.index];
  case Spot::Kind::node:
    break;
  }
  return layout.nodes[spot.index].box;
}

/// The boxes of what is lit, the most important first.
std::vector<Box> lit_boxes(const Diagram& diagram, const Layout& layout) {
  std::vector<Box> boxes;
  std::vector<Box> tokens;
  std::vector<Box> others;
  for (std::size_t index = diagram.nodes.size(); index-- > 0;) {
    const Look& look = diagram.nodes[index].look;
    // Where every frame has a token, only those of the lit frames count.
    const std::uint32_t frame = diagram.nodes[index].frame;
    const bool is_aside = frame != no_index && diagram.frames[frame].look.light == Tone::plain;
    // Charts and circles fill their agents for colour alone.
    const bool is_token = look.filled && diagram.arrangement == Arrangement::automaton;
    if (look.light == Tone::danger || look.light == Tone::warning) {
      boxes.push_back(layout.nodes[index].box);
    } else if (!is_aside && is_token) {
      tokens.push_back(layout.nodes[index].box);
    } else if (!is_aside && look.light != Tone::plain) {
      others.push_back(layout.nodes[index].box);
    }
  }
  append(boxes, tokens);
  append(boxes, others);
  for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
    const Diagram::Arc& arc = diagram.arcs[index];
    if (arc.look.light != Tone::plain || arc.look.tone == Tone::accent) {
      boxes.insert(boxes.end(), {layout.routes[index].label, layout.nodes[arc.from].box, layout.nodes[arc.to].box});
    }
  }
  for (std::size_t index = 0; index < diagram.frames.size(); ++index) {
    if (diagram.frames[index].look.light != Tone::plain) {
      boxes.push_back(layout.frames[index]);
    }
  }
  return boxes;
}

bool contains_in_any_case(std::string_view text, std::string_view part) {
  return std::search(text.begin(), text.end(), part.begin(), part.end(), [](unsigned char left, unsigned char right) {
           return std::tolower(left) == std::tolower(right);
         }) != text.end();
}

} // namespace

Viewpoint whole_view(const Diagram& diagram, const Layout& layout, Point room, const ViewOptions& options) {
  const Box bounds = painted_bounds(diagram, layout);
  return {bounds.centre, std::min(scale_to_fit(bounds.reach * 2, room), options.most_scale)};
}

Viewpoint readable_view(const Diagram& diagram, const Layout& layout, Point room, const ViewOptions& options) {
  constexpr double readable_scale = 0.85;
  const Viewpoint whole = whole_view(diagram, layout, room, options);
  if (whole.scale >= options.least_scale || diagram.nodes.empty()) {
    return whole;
  }
  std::vector<Box> wanted = options.spot ? std::vector{box_of(layout, *options.spot)} : lit_boxes(diagram, layout);
  if (wanted.empty()) {
    const auto initial =
        std::find_if(diagram.nodes.begin(), diagram.nodes.end(), [](auto& node) { return node.initial; });
    wanted = {diagram.arrangement == Arrangement::network
                  ? Box{layout.bounds.centre, {}}
                  : layout.nodes[initial == diagram.nodes.end() ? 0 : initial - diagram.nodes.begin()].box};
  }
  Box shown = wanted.front().grown(12);
  for (const Box& box : wanted) {
    const Box both = shown.joined(box.grown(12));
    shown = scale_to_fit(both.reach * 2, room) >= options.least_scale + 0.08 ? both : shown;
  }
  const double scale = std::clamp(scale_to_fit(shown.reach * 2, room), options.least_scale, readable_scale);
  // The view slides so that it shows no empty space beyond the diagram's edge.
  const Point slack = layout.bounds.reach + Point{6, 4} - room * (0.5 / scale);
  const Point offset = shown.centre - layout.bounds.centre;
  const auto within = [](double value, double reach) { return reach > 0 ? std::clamp(value, -reach, reach) : 0; };
  return {layout.bounds.centre + Point{within(offset.x, slack.x), within(offset.y, slack.y)}, scale};
}

std::vector<std::size_t> matching_names(std::string_view query, std::size_t count,
                                        const std::function<std::string_view(std::size_t)>& name_of) {
  std::vector<std::size_t> equal;
  std::vector<std::size_t> containing;
  for (std::size_t index = 0; index < count && !query.empty(); ++index) {
    if (const std::string_view name = name_of(index); name == query) {
      equal.push_back(index);
    } else if (equal.empty() && contains_in_any_case(name, query)) {
      containing.push_back(index);
    }
  }
  return equal.empty() ? containing : equal;
}

std::vector<Spot> light_matches(Diagram& diagram, std::string_view query, Tone tone) {
  struct Named {
    std::string_view name;
    Spot spot;
    Look* look;
  };
  std::vector<Named> items;
  for (std::size_t index = 0; index < diagram.frames.size(); ++index) {
    items.push_back({diagram.frames[index].title, {Spot::Kind::frame, index}, &diagram.frames[index].look});
  }
  for (std::size_t index = 0; index < diagram.nodes.size(); ++index) {
    items.push_back({diagram.nodes[index].label, {Spot::Kind::node, index}, &diagram.nodes[index].look});
  }
  for (std::size_t index = 0; index < diagram.arcs.size(); ++index) {
    for (Diagram::Label& label : diagram.arcs[index].labels) {
      items.push_back({label.text, {Spot::Kind::arc, index}, &label.look});
    }
  }
  std::vector<Spot> spots;
  for (const std::size_t match : matching_names(query, items.size(), [&](std::size_t at) { return items[at].name; })) {
    const Named& item = items[match];
    item.look->light = tone;
    if (item.spot.kind == Spot::Kind::arc) {
      diagram.arcs[item.spot.index].look.light = tone;
    }
    if (spots.empty() || spots.back() != item.spot) {
      spots.push_back(item.spot);
    }
  }
  return spots;
}

} // namespace laconic
