#pragma once

#include "../automata/ids.hpp"

namespace laconic {

/// After `trace`, a string of the task, the team can differ from the task on `event`.
struct Witness {
  enum class Kind : std::uint8_t {
    extra,  ///< The team enables it and the task forbids it.
    blocked ///< The task allows it and `agent` may refuse it.
  };
  Kind kind = Kind::extra;
  Trace trace;
  EventId event = no_event;
  AgentId agent = no_agent;
  /// With one-way links: the task would be decomposable if listeners could hold events back.
  bool needs_veto = false;
};

} // namespace laconic
