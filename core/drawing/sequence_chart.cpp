#include "sequence_chart.hpp"

#include "diagrams.hpp"
#include "lettering.hpp"

#include <array>
#include <utility>

namespace laconic {
namespace {

class ChartBuilder {
public:
  ChartBuilder(const Task& task, std::span<const ChartRow> run) : task_(task), columns_(task.team.agents.size()) {
    constexpr std::size_t most_idle_agents = 5;
    diagram_.arrangement = Arrangement::chart;
    AgentSet involved = 0;
    double widest = 0;
    for (const ChartRow& row : run) {
      involved |= row.agents | row.listeners;
      widest = std::max(widest, 2 * node_radii(event_node(row.event)).x);
    }
    AgentSet shown = columns_.size() <= most_idle_agents ? task.team.everyone() : involved;
    shown = shown == 0 ? only(id<AgentId>(most_idle_agents)) - 1 : shown;
    std::vector<Diagram::Node> heads;
    for (const AgentId agent : AgentsIn(shown)) {
      heads.push_back(
          {.label = task.team.agents.text(agent), .look = {.tone = Tone::agent, .agent = agent, .filled = true}});
      widest = std::max(widest, 2 * node_radii(heads.back()).x);
      y_ = std::max(y_, node_radii(heads.back()).y + 12);
    }
    pitch_ = std::max(heads.size() == 2 ? 170.0 : (heads.size() == 3 ? 110.0 : 64.0), widest + 18);
    for (Diagram::Node& head : heads) {
      Column& column = columns_[head.look.agent];
      column.x = pitch_ * static_cast<double>(diagram_.nodes.size());
      head.position = Point{column.x, 0};
      column.last = diagram_.add(head);
    }
    width_ = pitch_ * static_cast<double>(heads.size() - 1) + widest + 14;
    if (heads.size() < columns_.size()) {
      diagram_.caption = "Showing " + std::to_string(heads.size()) + " of " + std::to_string(columns_.size()) +
                         " agents; the others have not taken part.";
    }
  }

  void add(const ChartRow& row, bool delayed, bool is_last) {
    Diagram::Node node = event_node(row.event);
    const double y = next_row(node);
    node.look.dashed = row.kind != ChartRow::Kind::event;
    node.look.light = is_last ? Tone::accent : Tone::plain;
    if (row.wrong) {
      node.look = {.tone = Tone::danger, .light = Tone::danger, .filled = true};
      node.badge = "!";
    }
    const AgentSet owners = row.agents & task_.owners(row.event);
    const AgentId lead = first_agent(owners != 0 ? owners : row.agents);
    const std::uint32_t source = put(node, lead, y);
    if (row.kind == ChartRow::Kind::delivery) {
      deliver({row.event, lead}, source);
    }
    for (const AgentId partner : AgentsIn(row.agents & ~only(lead))) {
      const std::uint32_t dot = put(dot_of(partner), partner, y);
      diagram_.arcs.push_back({.from = source, .to = dot, .heads = Diagram::Heads::both, .weight = 2});
    }
    for (const AgentId listener : AgentsIn(row.listeners)) {
      in_flight_.emplace_back(Link{row.event, listener}, source);
      if (!delayed) {
        deliver({row.event, listener}, put(dot_of(listener), listener, y));
      }
    }
  }

  Diagram finish(Point room) {
    for (const auto& [message, source] : in_flight_) {
      Diagram::Node node = event_node(message.event);
      node.content = {{node.label + "→" + task_.team.agents.text(message.agent), message.event, node.look}};
      node.label += " on its way to " + task_.team.agents.text(message.agent);
      node.key = message_key(message);
      node.look.tone = Tone::warning;
      node.look.dashed = true;
      const double x = columns_[message.agent].x;
      node.position = Point{x + std::copysign(pitch_ / 2, diagram_.nodes[source].position->x - x), next_row(node)};
      diagram_.arcs.push_back(
          {.from = source, .to = diagram_.add(node), .look = {.tone = Tone::warning, .dashed = true}});
    }
    const double bottom = std::max(y_ + 10, room.y * std::clamp(width_ / room.x, 1.0, 1.6) - 44);
    for (const AgentId agent : task_.agents()) {
      if (columns_[agent].last != no_index) {
        put({.label = {}, .look = {.opacity = 0}, .shape = Diagram::Shape::dot}, agent, bottom);
      }
    }
    return std::move(diagram_);
  }

private:
  struct Column {
    double x = 0;
    /// The lowest node on the lifeline; none for an agent that is not shown.
    std::uint32_t last = no_index;
  };

  Diagram::Node event_node(EventId event) const {
    return {.label = task_.events.text(event), .look = owner_look(task_.team, event), .shape = Diagram::Shape::pill};
  }

  static Diagram::Node dot_of(AgentId agent) {
    return {.label = {}, .look = {.tone = Tone::agent, .agent = agent, .filled = true}, .shape = Diagram::Shape::dot};
  }

  /// The middle of a new row that is tall enough for `node`.
  double next_row(const Diagram::Node& node) {
    const double half = node_radii(node).y + 4;
    y_ += 2 * half;
    return y_ - half;
  }

  /// Puts the node on the agent's lifeline, and draws the lifeline down to it.
  std::uint32_t put(Diagram::Node node, AgentId agent, double y) {
    Column& column = columns_[agent];
    node.position = Point{column.x, y};
    const std::uint32_t index = diagram_.add(std::move(node));
    diagram_.arcs.push_back({.from = std::exchange(column.last, index),
                             .to = index,
                             .look = {.tone = Tone::agent, .agent = agent, .opacity = 0.35F},
                             .heads = Diagram::Heads::none});
    return index;
  }

  /// A message that was sent before the first row has no arrow.
  void deliver(Link message, std::uint32_t target) {
    const auto sent =
        std::find_if(in_flight_.begin(), in_flight_.end(), [&](auto& item) { return item.first == message; });
    if (sent != in_flight_.end()) {
      diagram_.arcs.push_back({.from = sent->second, .to = target, .look = owner_look(task_.team, message.event)});
      in_flight_.erase(sent);
    }
  }

  const Task& task_;
  Diagram diagram_;
  std::vector<Column> columns_;
  /// Each message, and the node of the event that sent it.
  std::vector<std::pair<Link, std::uint32_t>> in_flight_;
  double pitch_ = 0;
  double width_ = 0;
  /// The bottom of the last row.
  double y_ = 0;
};

} // namespace

Diagram sequence_chart(const Task& task, std::span<const ChartRow> run, const ChartOptions& options) {
  ChartBuilder builder(task, run);
  for (const ChartRow& row : run) {
    builder.add(row, options.delayed, &row == &run.back());
  }
  Diagram diagram = builder.finish(options.room);
  if (!run.empty() && run.back().wrong) {
    // One for each `ChartRow::Kind`.
    constexpr std::array faults{" happens although the task forbids it.",
                                " arrives where the local task cannot take it.",
                                " is refused although the task allows it."};
    diagram.legend =
        "At !, " + task.events.text(run.back().event) + faults.at(static_cast<std::size_t>(run.back().kind));
  }
  return diagram;
}

Diagram chart_of_moves(const Task& task, const Simulator& simulator, std::span<const Move> moves, const Offer* refused,
                       const ChartOptions& options) {
  constexpr std::size_t most_rows = 80;
  const std::size_t skipped = moves.size() - std::min(moves.size(), most_rows);
  std::vector<ChartRow> run;
  for (const Move& move : moves.subspan(skipped)) {
    const bool is_delivery = move.receiver != no_agent;
    run.push_back({.kind = is_delivery ? ChartRow::Kind::delivery : ChartRow::Kind::event,
                   .event = move.event,
                   .agents = is_delivery ? only(move.receiver) : simulator.partners(move.event),
                   .listeners = is_delivery ? 0 : simulator.listeners(move.event),
                   .wrong = move.after.has_failed()});
  }
  if (refused != nullptr) {
    run.push_back({.kind = ChartRow::Kind::refusal,
                   .event = refused->event,
                   .agents = only(first_agent(refused->refusing)),
                   .wrong = true});
  }
  Diagram diagram = sequence_chart(task, run, options);
  if (skipped > 0) {
    diagram.caption = "Showing the last " + std::to_string(most_rows) + " of " + std::to_string(moves.size()) +
                      " steps. " + diagram.caption;
  }
  return diagram;
}

} // namespace laconic
