#pragma once

#include "../task/team.hpp"

namespace laconic {

/// For each event, the agents that know it. To the optimiser an event is only a row of this table.
using Knowledge = std::vector<AgentSet>;

/// What the optimiser may choose, and at what price.
struct LinkSpace {
  std::size_t agent_count = 0;
  /// Known at no cost.
  Knowledge owned;
  /// Known in every answer: what is owned, and the links that must be kept.
  Knowledge fixed;
  /// Free to choose.
  Knowledge open;
  /// Would be open if it were not forbidden.
  Knowledge banned;
  /// The links to start from. Of two answers that cost the same, the one that changes these less wins.
  Knowledge given;
  /// Of two answers that still tie, the one with fewer of these wins.
  Knowledge avoided;
  /// Every other link costs `unit_cost`.
  std::map<Link, Cost> prices;

  std::size_t event_count() const { return owned.size(); }
  IdRange<EventId> events() const { return IdRange<EventId>(owned.size()); }
  Cost price(Link link) const;
  Cost cost(const Knowledge& knows) const;
};

/// By event, then agent.
Links links_in(const Knowledge& knows);

} // namespace laconic
