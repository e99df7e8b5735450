#include "team.hpp"

namespace laconic {

std::optional<Cost> parse_cost(std::string_view text) {
  constexpr Cost most = 1'000'000 * unit_cost;
  Cost cost = 0;
  Cost place = unit_cost;
  bool in_fraction = false;
  bool has_digit = false;
  for (const char letter : text) {
    if (letter == '.' && !in_fraction) {
      in_fraction = true;
      continue;
    }
    if (letter < '0' || letter > '9') {
      return std::nullopt;
    }
    const Cost digit = letter - '0';
    has_digit = true;
    place = in_fraction ? place / 10 : place;
    cost = (in_fraction ? cost : cost * 10) + digit * place;
    if (cost > most || (place == 0 && digit != 0)) {
      return std::nullopt;
    }
  }
  return has_digit ? std::optional(cost) : std::nullopt;
}

std::string cost_text(Cost cost) {
  std::string fraction = std::to_string(unit_cost + cost % unit_cost).substr(1);
  fraction.erase(fraction.find_last_not_of('0') + 1);
  return std::to_string(cost / unit_cost) + (fraction.empty() ? "" : "." + fraction);
}

Cost Team::cost(Link link) const {
  const auto found = costs.find(link.heard());
  return (found == costs.end() ? unit_cost : found->second) * (link.is_approval() ? 2 : 1);
}

Links Team::forbidden_among(const LinkSet& chosen) const {
  Links used = chosen.list();
  std::erase_if(used, [this](Link link) { return !forbids(link); });
  return used;
}

Cost Team::cost(const LinkSet& chosen) const {
  Cost total = 0;
  for (const Link link : chosen.list()) {
    total += cost(link);
  }
  return total;
}

Team with_events_renumbered(const Team& team, const std::vector<EventId>& new_id) {
  const auto renumbered = [&new_id](const LinkSet& set) {
    LinkSet result;
    for (const Link link : set.list()) {
      if (new_id[link.event] != no_event) {
        result.insert({new_id[link.event], link.agent, link.kind});
      }
    }
    return result;
  };
  Team result{team.agents, renumbered(team.owned), renumbered(team.links), renumbered(team.forbidden), {}};
  for (const auto& [link, cost] : team.costs) {
    if (new_id[link.event] != no_event) {
      result.costs[{new_id[link.event], link.agent}] = cost;
    }
  }
  return result;
}

} // namespace laconic
