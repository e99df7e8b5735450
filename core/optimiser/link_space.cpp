#include "link_space.hpp"

namespace laconic {

Cost LinkSpace::price(Link link) const {
  const auto found = prices.find(link);
  return found == prices.end() ? unit_cost : found->second;
}

Cost LinkSpace::cost(const Knowledge& knows) const {
  Cost total = 0;
  for (const EventId event : events()) {
    for (const AgentId agent : AgentsIn(knows[event] & ~owned[event])) {
      total += price({event, agent});
    }
  }
  return total;
}

Links links_in(const Knowledge& knows) {
  Links links;
  for (const EventId event : IdRange<EventId>(knows.size())) {
    for (const AgentId agent : AgentsIn(knows[event])) {
      links.push_back({event, agent});
    }
  }
  return links;
}

} // namespace laconic
