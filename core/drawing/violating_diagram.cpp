#include "violating_diagram.hpp"

#include "../automata/sequences.hpp"
#include "agents_diagram.hpp"
#include "diagrams.hpp"
#include "lettering.hpp"

#include <set>

namespace laconic {
namespace {

using EventPair = std::pair<EventId, EventId>;

std::set<EventPair> removed_by(const Step* cover) {
  std::set<EventPair> removed;
  for (std::size_t index = 0; cover != nullptr && index < cover->pairs.size(); ++index) {
    removed.insert({cover->pairs[index].first, cover->pairs[index].second});
  }
  return removed;
}

/// Two owners face each other in columns. Each column in turn is sorted by the mean height of its neighbours, which
/// avoids most crossings.
void place_in_columns(Diagram& diagram, const std::vector<bool>& on_right) {
  std::vector<double> height(diagram.nodes.size());
  for (int sweep = 0; sweep < 6; ++sweep) {
    std::vector<std::pair<double, std::size_t>> column;
    for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
      double sum = 0;
      double count = 0;
      for (const Diagram::Arc& arc : diagram.arcs) {
        sum += arc.from == node ? height[arc.to] : (arc.to == node ? height[arc.from] : 0);
        count += arc.from == node || arc.to == node ? 1 : 0;
      }
      if (on_right[node] == (sweep % 2 == 1)) {
        column.emplace_back(sum / count, node);
      }
    }
    std::sort(column.begin(), column.end());
    for (std::size_t row = 0; row < column.size(); ++row) {
      height[column[row].second] = static_cast<double>(row) - static_cast<double>(column.size() - 1) / 2;
    }
  }
  Point reach;
  for (const Diagram::Node& node : diagram.nodes) {
    reach = max_of(reach, node_radii(node));
  }
  for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
    diagram.nodes[node].position = Point{on_right[node] ? 2 * reach.x + 130 : 0.0, height[node] * (2 * reach.y + 20)};
  }
  diagram.arrangement = Arrangement::chart;
}

Diagram graph_of_pairs(const Task& task, const std::vector<Clash>& pairs) {
  constexpr std::size_t most_in_columns = 14;
  std::vector<std::pair<AgentId, EventId>> events;
  for (const Clash& pair : pairs) {
    for (const EventId event : {pair.first, pair.second}) {
      events.emplace_back(first_agent(task.owners(event)), event);
    }
  }
  sort_unique(events);
  Diagram diagram;
  diagram.arrangement = Arrangement::network;
  std::map<EventId, std::uint32_t> node_of;
  std::vector<bool> on_right;
  bool two_owners = true;
  for (const auto& [owner, event] : events) {
    node_of[event] =
        diagram.add({.label = task.events.text(event),
                     .key = event,
                     .look = owner_look(task.team, event),
                     .shape = events.size() > most_in_columns ? Diagram::Shape::pill : Diagram::Shape::state});
    on_right.push_back(owner != events.front().first);
    two_owners = two_owners && (owner == events.front().first || owner == events.back().first);
  }
  for (const Clash& pair : pairs) {
    diagram.arcs.push_back(
        {.from = node_of[pair.first], .to = node_of[pair.second], .heads = Diagram::Heads::none, .weight = 1.3F});
  }
  if (two_owners && events.size() <= most_in_columns) {
    place_in_columns(diagram, on_right);
  }
  return diagram;
}

/// The pairs of `event`, and then some pairs of its neighbours.
std::vector<Clash> pairs_around(const std::vector<Clash>& pairs, EventId event) {
  constexpr std::size_t most_own = 60;
  constexpr std::size_t most_in_all = 40;
  std::vector<Clash> near;
  std::set<EventId> neighbours;
  for (const Clash& pair : pairs) {
    if ((pair.first == event || pair.second == event) && near.size() < most_own) {
      near.push_back(pair);
      neighbours.insert(pair.first == event ? pair.second : pair.first);
    }
  }
  for (const Clash& pair : pairs) {
    if (near.size() < most_in_all && pair.first != event && pair.second != event &&
        (neighbours.contains(pair.first) || neighbours.contains(pair.second))) {
      near.push_back(pair);
    }
  }
  return near;
}

} // namespace

Diagram violating_diagram(const Task& task, const ViolatingScene& scene) {
  constexpr std::size_t few_enough_left = 60;
  const std::vector<Clash> left = violating_pairs(task, scene.links, scene.pairs);
  const std::vector<Valency> options = valencies(task, scene.links, left);
  const EventId chosen = scene.cover != nullptr ? scene.cover->subject.event : no_event;
  std::vector<Clash> drawn = scene.pairs;
  std::string caption;
  if (drawn.size() > most_drawn_pairs) {
    drawn = scene.cover != nullptr ? scene.cover->pairs : std::vector<Clash>();
    append(drawn, left);
    if (const std::size_t count = drawn.size(); count > few_enough_left) {
      const EventId centre = chosen != no_event || options.empty() ? chosen : options.front().link.event;
      drawn = pairs_around(drawn, centre == no_event ? drawn.front().first : centre);
      caption = "Showing " + std::to_string(drawn.size()) + " of " + std::to_string(count) + " pairs.";
    }
  }
  Diagram diagram = graph_of_pairs(task, drawn);
  diagram.caption = caption;
  diagram.legend = "A badge is the event's valency: the most edges that one link to it removes.";
  // Among many edges, those that the step removes stay lit, or they could not be found.
  const bool is_crowded = drawn.size() > 20;
  const std::set<EventPair> removed = removed_by(scene.cover);
  for (std::size_t index = 0; index < drawn.size(); ++index) {
    Look& look = diagram.arcs[index].look;
    if (removed.contains({drawn[index].first, drawn[index].second})) {
      look = {.tone = Tone::accent,
              .light = scene.fade < 1 || is_crowded ? Tone::accent : Tone::plain,
              .dashed = scene.fade == 1,
              .opacity = is_crowded ? 1 : 1 - 0.45F * scene.fade};
    } else if (!violates(task, scene.links, drawn[index])) {
      look.opacity = 0;
    } else if (drawn.size() > 2 * diagram.nodes.size()) {
      look.opacity = 0.4F;
    }
  }
  std::vector<std::uint32_t> valency(task.events.size());
  for (const Valency& option : options) {
    valency[option.link.event] = std::max(valency[option.link.event], option.count);
  }
  for (Diagram::Node& node : diagram.nodes) {
    node.badge = valency[node.key] > 0 ? std::to_string(valency[node.key]) : "";
    node.look.opacity = valency[node.key] > 0 || node.key == chosen ? 1 : 0.4F;
    node.look.light = node.key == chosen ? Tone::accent : Tone::plain;
    node.look.filled = node.key == chosen;
  }
  return diagram;
}

Diagram violating_table(const Task& task, const ViolatingScene& scene) {
  struct Tally {
    std::size_t left = 0;
    bool shrinks_now = false;
  };
  const std::set<EventPair> removed = removed_by(scene.cover);
  std::map<std::pair<AgentId, AgentId>, Tally> tallies;
  for (const Clash& pair : scene.pairs) {
    const AgentId one = first_agent(task.owners(pair.first));
    const AgentId other = first_agent(task.owners(pair.second));
    Tally& tally = tallies[{std::max(one, other), std::min(one, other)}];
    tally.left += violates(task, scene.links, pair) ? 1 : 0;
    tally.shrinks_now = tally.shrinks_now || removed.contains({pair.first, pair.second});
  }
  std::vector<AgentCell> cells;
  for (const auto& [agents, tally] : tallies) {
    cells.push_back({agents.first,
                     agents.second,
                     {.label = std::to_string(tally.left),
                      .look = {.light = tally.shrinks_now ? Tone::accent : Tone::plain,
                               .filled = tally.left > 0,
                               .opacity = tally.left > 0 ? 0.8F : 0.35F}}});
  }
  Diagram diagram = agents_table(task.team, cells);
  diagram.legend = "A cell counts the edges left between the events of two agents.";
  return diagram;
}

} // namespace laconic
