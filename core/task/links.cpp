#include "links.hpp"

namespace laconic {

void LinkSet::insert(Link link) {
  if (link.event >= agents_.size()) {
    agents_.resize(link.event + 1);
  }
  agents_[link.event] |= only(link.agent);
  if (link.is_approval()) {
    approvers_.resize(agents_.size());
    approvers_[link.event] |= only(link.agent);
  } else if (link.event < approvers_.size()) {
    approvers_[link.event] &= ~only(link.agent);
  }
}

void LinkSet::insert(const Links& links) {
  for (const Link link : links) {
    insert(link);
  }
}

void LinkSet::erase(Link link) {
  if (!contains(link)) {
    return;
  }
  agents_[link.event] &= ~only(link.agent);
  if (link.is_approval()) {
    approvers_[link.event] &= ~only(link.agent);
  }
}

void LinkSet::erase(const Links& links) {
  for (const Link link : links) {
    erase(link);
  }
}

LinkSet LinkSet::with(const Links& added, const Links& dropped) const {
  LinkSet changed = *this;
  changed.insert(added);
  changed.erase(dropped);
  return changed;
}

LinkSet LinkSet::without(const LinkSet& other) const { return with({}, other.list()); }

std::size_t LinkSet::size() const {
  std::size_t count = 0;
  for (const AgentSet agents : agents_) {
    count += static_cast<std::size_t>(std::popcount(agents));
  }
  return count;
}

Links LinkSet::list() const {
  Links links;
  for (const EventId event : IdRange<EventId>(agents_.size())) {
    for (const AgentId agent : AgentsIn(agents_[event])) {
      links.push_back({event, agent, has_agent(approvers(event), agent) ? Link::Kind::approves : Link::Kind::hears});
    }
  }
  return links;
}

} // namespace laconic
