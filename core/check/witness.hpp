#pragma once

#include "../automata/ids.hpp"

namespace laconic {

/// One step of a run with delayed messages: the event happens, or its message reaches `receiver`.
struct Happening {
  EventId event = no_event;
  AgentId receiver = no_agent;

  bool is_delivery() const { return receiver != no_agent; }
};

/// After `trace`, a string of the task, the team can differ from the task on `event`.
struct Witness {
  // The attribute lets recent compilers accept a switch that was written before there was delay.
  enum class Kind : std::uint8_t {
    extra,                 ///< The team enables it and the task forbids it.
    blocked,               ///< The task allows it and `agent` may refuse it.
    stuck [[maybe_unused]] ///< Under delay: its message reaches `agent`, whose local task cannot take it.
  };
  Kind kind = Kind::extra;
  Trace trace;
  EventId event = no_event;
  AgentId agent = no_agent;
  /// With one-way links: the task would be decomposable if listeners could hold events back.
  bool needs_veto = false;
  /// Under delay: the events and deliveries in order. The last is the one that goes wrong, or that is refused.
  std::vector<Happening> schedule{};
  /// Under delay: the two events whose race is the cause, if one is.
  EventId race_first = no_event;
  EventId race_second = no_event;
  /// Under delay: every message of the schedule arrives at once, so the delay is not to blame.
  bool is_instant = false;

  /// Whether one agent, `agent`, lacks a move that it needs. Otherwise the gatekeepers together make a wrong one.
  bool is_one_agents_lack() const {
    switch (kind) {
    case Kind::extra:
      return false;
    case Kind::blocked:
    case Kind::stuck:
      break;
    }
    return true;
  }
};

} // namespace laconic
