#pragma once

#include "../automata/ids.hpp"

#include <bit>

namespace laconic {

/// One bit for each agent.
using AgentSet = std::uint64_t;

constexpr AgentSet only(AgentId agent) { return AgentSet{1} << static_cast<std::uint32_t>(agent); }
constexpr bool has_agent(AgentSet agents, AgentId agent) { return (agents & only(agent)) != 0; }
constexpr AgentId first_agent(AgentSet agents) { return static_cast<AgentId>(std::countr_zero(agents)); }

/// The members of an `AgentSet`, for range-based loops.
class AgentsIn {
public:
  struct Iterator {
    AgentSet rest;
    AgentId operator*() const { return first_agent(rest); }
    void operator++() { rest &= rest - 1; }
    bool operator==(const Iterator&) const = default;
  };

  explicit AgentsIn(AgentSet agents) : agents_(agents) {}
  Iterator begin() const { return {agents_}; }
  static Iterator end() { return {0}; }

private:
  AgentSet agents_;
};

/// `agent` hears `event`.
struct Link {
  EventId event = no_event;
  AgentId agent = no_agent;
  bool operator==(const Link&) const = default;
  bool operator<(const Link& other) const { return event != other.event ? event < other.event : agent < other.agent; }
};

using Links = std::vector<Link>;

/// A set of (event, agent) pairs, as the agents of each event.
class LinkSet {
public:
  LinkSet() = default;
  explicit LinkSet(const Links& links) { insert(links); }

  AgentSet operator[](EventId event) const { return event < agents_.size() ? agents_[event] : 0; }
  bool contains(Link link) const { return has_agent((*this)[link.event], link.agent); }

  void insert(Link link);
  void insert(const Links& links);
  void erase(Link link);
  void erase(const Links& links);
  LinkSet with(const Links& added, const Links& dropped = {}) const;
  LinkSet without(const LinkSet& other) const;

  std::size_t size() const;
  bool empty() const { return size() == 0; }
  /// By event, then agent.
  Links list() const;
  bool operator==(const LinkSet& other) const { return list() == other.list(); }

private:
  std::vector<AgentSet> agents_;
};

} // namespace laconic
