#pragma once

#include "../check/simulation/simulation.hpp"
#include "diagram.hpp"

namespace laconic {

/// One row of a message sequence chart.
struct ChartRow {
  enum class Kind : std::uint8_t {
    event,    ///< `agents` do the event together, and send it to `listeners`.
    delivery, ///< The one agent in `agents` gets the oldest message about the event that is on its way to it.
    refusal   ///< `agents` refuse an event that the task allows.
  };
  Kind kind = Kind::event;
  EventId event = no_event;
  AgentSet agents = 0;
  AgentSet listeners = 0;
  /// The team goes wrong here.
  bool wrong = false;
};

struct ChartOptions {
  /// A message slants down to its delivery, or hangs below the last row while it is in flight. Otherwise it arrives in
  /// the row of its event.
  bool delayed = false;
  /// The lifelines go on until they fill a room of this size, or of this shape if the chart is wider.
  Point room{200, 100};
};

/// A lifeline for each agent, and time running down; the last row is lit.
/// The key of a message in flight is `message_key` of its event and listener.
Diagram sequence_chart(const Task& task, std::span<const ChartRow> run, const ChartOptions& options);

/// The same for the last moves of a simulation. With `refused`, it ends on that event, which an agent holds back.
Diagram chart_of_moves(const Task& task, const Simulator& simulator, std::span<const Move> moves, const Offer* refused,
                       const ChartOptions& options);

inline std::uint32_t message_key(Link message) { return 64 * message.event + message.agent; }

} // namespace laconic
