#include "violating_diagram.hpp"

#include "../automata/sequences.hpp"
#include "agents_diagram.hpp"
#include "diagrams.hpp"
#include "lettering.hpp"

#include <set>

namespace laconic {
namespace {

/// For each pair, the place in `added` of the link that removes it; `no_index` where none does.
std::vector<std::uint32_t> removers(const Task& task, const ViolatingScene& scene, const std::vector<Clash>& pairs) {
  std::vector<std::vector<std::size_t>> pairs_of(task.events.size());
  for (std::size_t index = 0; index < pairs.size(); ++index) {
    if (violates(task, scene.start, pairs[index])) {
      pairs_of[pairs[index].first].push_back(index);
      pairs_of[pairs[index].second].push_back(index);
    }
  }
  std::vector<std::uint32_t> found(pairs.size(), no_index);
  LinkSet links = scene.start;
  for (const std::uint32_t place : IdRange<std::uint32_t>(scene.added.size())) {
    links.insert(scene.added[place]);
    for (const std::size_t index : pairs_of[scene.added[place].event]) {
      found[index] = found[index] == no_index && !violates(task, links, pairs[index]) ? place : found[index];
    }
  }
  return found;
}

bool is_fresh(const ViolatingScene& scene, std::uint32_t place) {
  return place != no_index && place + scene.fresh >= scene.added.size();
}

/// Two owners face each other in columns. Each column in turn is sorted by the mean height of its neighbours, which
/// avoids most crossings.
void place_in_columns(Diagram& diagram, const std::vector<bool>& on_right, double aspect) {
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
  const double pitch = 2 * reach.y + 20;
  const double rows = 2 * *std::max_element(height.begin(), height.end()) + 1;
  const double gap = std::max(2 * reach.x + 130, 0.75 * aspect * rows * pitch - 2 * reach.x);
  for (std::size_t node = 0; node < diagram.nodes.size(); ++node) {
    diagram.nodes[node].position = Point{on_right[node] ? gap : 0.0, height[node] * pitch};
  }
  diagram.arrangement = Arrangement::chart;
}

Diagram graph_of_pairs(const Task& task, const std::vector<Clash>& pairs, double aspect) {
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
  if (two_owners && !events.empty() && events.size() <= most_in_columns) {
    place_in_columns(diagram, on_right, aspect);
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

Look link_look(const Team& team, std::size_t index) {
  constexpr std::size_t colours = 8;
  const std::size_t taken = team.agents.size() + 3 <= colours ? team.agents.size() : 0;
  return {.tone = Tone::agent, .agent = id<AgentId>(taken + index % (colours - taken))};
}

Diagram violating_diagram(const Task& task, const ViolatingScene& scene) {
  constexpr std::size_t few_enough_left = 60;
  const LinkSet links = scene.start.with(scene.added);
  const std::vector<Valency> options = valencies(task, links, violating_pairs(task, links, scene.pairs));
  const EventId chosen = scene.fresh == 1 ? scene.added.back().event : no_event;
  std::vector<Clash> drawn = scene.pairs;
  std::string caption;
  if (drawn.size() > most_drawn_pairs) {
    drawn = violating_pairs(
        task, scene.start.with({scene.added.begin(), scene.added.end() - static_cast<std::ptrdiff_t>(scene.fresh)}),
        drawn);
    if (const std::size_t count = drawn.size(); count > few_enough_left) {
      const EventId centre = chosen != no_event || options.empty() ? chosen : options.front().link.event;
      drawn = pairs_around(drawn, centre == no_event ? drawn.front().first : centre);
      caption = "Showing " + std::to_string(drawn.size()) + " of " + std::to_string(count) + " pairs.";
    }
  }
  Diagram diagram = graph_of_pairs(task, drawn, scene.aspect);
  diagram.caption = caption;
  diagram.legend =
      scene.shows_valencies ? "A badge counts the most edges that one link to the event removes: its valency." : "";
  const bool is_dense = drawn.size() > 2 * diagram.nodes.size();
  const std::vector<std::uint32_t> removed_by = removers(task, scene, drawn);
  for (std::size_t index = 0; index < drawn.size(); ++index) {
    Diagram::Arc& arc = diagram.arcs[index];
    if (const std::uint32_t place = removed_by[index]; place != no_index) {
      // The edges of this step flare up, and stay a little stronger than older ghosts.
      const float strength = is_fresh(scene, place) ? 1 - 0.7F * scene.fade : 0;
      arc.look = link_look(task.team, place);
      arc.look.dashed = !is_fresh(scene, place) || scene.fade > 0.5F;
      arc.look.opacity = std::min(1.0F, 0.6F + 1.5F * strength);
      arc.weight = 1 + 2.2F * strength;
    } else {
      arc.look.tone = Tone::muted;
      arc.look.opacity = violates(task, links, drawn[index]) ? (is_dense ? 0.6F : 1) : 0;
    }
  }
  std::vector<std::uint32_t> valency(task.events.size());
  for (const Valency& option : options) {
    valency[option.link.event] = std::max(valency[option.link.event], option.count);
  }
  std::vector<std::string> numbers(task.events.size());
  std::vector<Look> colours(task.events.size());
  for (std::size_t place = 0; place < scene.added.size(); ++place) {
    std::string& text = numbers[scene.added[place].event];
    colours[scene.added[place].event] = text.empty() ? link_look(task.team, place) : colours[scene.added[place].event];
    text += text.empty() ? std::to_string(place + 1) : (text.ends_with('+') ? "" : "+");
  }
  for (Diagram::Node& node : diagram.nodes) {
    const bool has_edges = valency[node.key] > 0;
    const bool is_heard = !scene.shows_valencies && !numbers[node.key].empty();
    node.badge = scene.shows_valencies ? (has_edges ? std::to_string(valency[node.key]) : "") : numbers[node.key];
    node.badge_look = is_heard ? colours[node.key] : Look();
    node.look.opacity = has_edges || is_heard || node.key == chosen ? 1 : 0.55F;
    node.look.light = node.key == chosen ? Tone::accent : Tone::plain;
    node.look.filled = is_heard || node.key == chosen;
  }
  return diagram;
}

Diagram violating_table(const Task& task, const ViolatingScene& scene) {
  struct Tally {
    std::size_t left = 0;
    bool shrinks_now = false;
  };
  const std::vector<std::uint32_t> removed_by = removers(task, scene, scene.pairs);
  std::map<std::pair<AgentId, AgentId>, Tally> tallies;
  for (std::size_t index = 0; index < scene.pairs.size(); ++index) {
    const Clash& pair = scene.pairs[index];
    const AgentId one = first_agent(task.owners(pair.first));
    const AgentId other = first_agent(task.owners(pair.second));
    Tally& tally = tallies[{std::max(one, other), std::min(one, other)}];
    tally.left += removed_by[index] == no_index && violates(task, scene.start, pair) ? 1 : 0;
    tally.shrinks_now = tally.shrinks_now || is_fresh(scene, removed_by[index]);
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
