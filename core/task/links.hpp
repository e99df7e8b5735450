#pragma once

#include "../automata/ids.hpp"

#include "../automata/released_fields.hpp"
#include <bit>
#include <tuple>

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

/// `agent` hears or approves `event`.
struct Link {
  enum class Kind : std::uint32_t {
    hears,    ///< The agent is told of the event.
    approves, ///< The event happens only with the agent's permission, whatever the mode.
  };

  EventId event = no_event;
  AgentId agent = no_agent;
  Kind kind = Kind::hears;

  bool is_approval() const { return kind == Kind::approves; }
  Link heard() const { return {event, agent, Kind::hears}; }
  Link approved() const { return {event, agent, Kind::approves}; }

  bool operator==(const Link&) const = default;
  bool operator<(const Link& other) const {
    return std::tie(event, agent, kind) < std::tie(other.event, other.agent, other.kind);
  }

  /// Lets `auto [event, agent] = link` name just those two.
  LACONIC_RELEASED_FIELDS(event, agent)
};

using Links = std::vector<Link>;

/// A set of links, as the agents of each event. An agent has at most one link to an event, so inserting one of the
/// other kind replaces it.
class LinkSet {
public:
  LinkSet() = default;
  explicit LinkSet(const Links& links) { insert(links); }

  /// The agents that hear or approve the event.
  AgentSet operator[](EventId event) const { return event < agents_.size() ? agents_[event] : 0; }
  AgentSet approvers(EventId event) const { return event < approvers_.size() ? approvers_[event] : 0; }
  /// Only a link of the same kind counts, here and in `erase`.
  bool contains(Link link) const {
    return has_agent((*this)[link.event], link.agent) &&
           has_agent(approvers(link.event), link.agent) == link.is_approval();
  }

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
  std::vector<AgentSet> approvers_;
};

} // namespace laconic

LACONIC_BIND_RELEASED_FIELDS(Link)
