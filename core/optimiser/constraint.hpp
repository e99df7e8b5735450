#pragma once

#include "link_space.hpp"
#include <functional>

namespace laconic {

/// An event, and the agents for which knowing it counts.
struct Clue {
  EventId event;
  AgentSet agents;
};

/// Something that a set of links must satisfy.
struct Constraint {
  enum class Kind : std::uint8_t {
    /// Somebody must be able to refuse `event`: one of `agents` knows it, and is informed. An agent is informed if
    /// it is `unconfused`, or knows one of its `clues`.
    refusal,
    /// Something must change: an agent comes to know one of its `clues`, or does not know one of its `culprits`.
    change,
  };
  enum class Basis : std::uint8_t {
    proven,   ///< Every working set satisfies it.
    cautious, ///< It leads to sets that can be shown to work, but may rule out others that work too.
    skip,     ///< It rules out one set that could not be judged.
  };

  Kind kind = Kind::refusal;
  Basis basis = Basis::proven;
  EventId event = no_event;
  AgentSet agents = 0;
  AgentSet unconfused = 0;
  std::vector<Clue> clues{};
  std::vector<Clue> culprits{};

  AgentSet informed(const Knowledge& knows) const {
    AgentSet result = unconfused;
    for (const Clue clue : clues) {
      result |= knows[clue.event] & clue.agents;
    }
    return result & agents;
  }
  bool holds(const Knowledge& knows) const;
};

/// One of `agents` knows both events.
Constraint someone_knows_both(EventId first, EventId second, AgentSet agents);
/// Rules out just this one set.
Constraint anything_but(const Knowledge& knows, const LinkSpace& space, Constraint::Basis basis);

/// The same constraint on other rows.
Constraint renumbered(Constraint constraint, const std::function<EventId(EventId)>& row_of);

/// Distinct constraints, in the order learnt.
class ConstraintPool {
public:
  const std::vector<Constraint>& all() const { return constraints_; }
  void add(Constraint constraint);
  /// Leaves the pool unusable.
  std::vector<Constraint> take() { return std::move(constraints_); }

private:
  TupleTable keys_;
  std::vector<Constraint> constraints_;
};

} // namespace laconic
