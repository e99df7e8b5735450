#pragma once

#include "links.hpp"
#include "names.hpp"

#include <map>
#include <optional>

namespace laconic {

/// Thousandths, so that sums are exact and the same on every machine.
using Cost = std::int64_t;
inline constexpr Cost unit_cost = 1000;

/// Reads a number from 0 to a million with up to three decimals.
std::optional<Cost> parse_cost(std::string_view text);
std::string cost_text(Cost cost);

/// Who owns and hears which events, and what hearing costs.
struct Team {
  Names<AgentId> agents;
  LinkSet owned;
  /// Never holds a pair that `owned` does.
  LinkSet links;
  LinkSet forbidden;
  std::map<Link, Cost> costs;

  AgentSet everyone() const { return agents.size() == 64 ? ~AgentSet{0} : (AgentSet{1} << agents.size()) - 1; }
  /// A `forbid` line rules out both hearing and approving.
  bool forbids(Link link) const { return forbidden.contains(link.heard()); }
  /// The links of `chosen` that are forbidden.
  Links forbidden_among(const LinkSet& chosen) const;
  /// An approval costs twice what hearing does: a question and an answer.
  Cost cost(Link link) const;
  Cost cost(const LinkSet& chosen) const;
};

/// The same team over renumbered events; those that become `no_event` are left out.
Team with_events_renumbered(const Team& team, const std::vector<EventId>& new_id);

} // namespace laconic
