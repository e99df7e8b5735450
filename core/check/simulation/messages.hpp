#pragma once

#include "../../task/links.hpp"

namespace laconic {

/// The messages on their way in one run of a team, under causal delivery ("before" is Lamport's happened-before).
///
/// An agent knows of an event once it has taken part in it, or has learnt of something later from an agent that knew.
/// A message may not overtake one for the same listener that its senders knew of, and a gatekeeper joins a handshake
/// only once it has all its messages that any of the gatekeepers know of. Only events with undelivered messages are
/// kept, since no others can hold anything up.
class MessagesInFlight {
public:
  struct Message {
    Link link;
    /// False while an earlier message to the same listener must arrive first.
    bool can_arrive = false;
  };

  bool empty() const { return sent_.empty(); }
  /// The oldest first.
  std::vector<Message> list() const;
  /// Those of the gatekeepers that must get a message before they can all do an event together.
  AgentSet waiting_among(AgentSet gatekeepers) const;

  void send(EventId event, AgentSet gatekeepers, AgentSet listeners);
  /// Takes the oldest message of this event to this listener off the network.
  void deliver(Link message);

  /// The events whose messages have not all arrived.
  std::size_t event_count() const { return sent_.size(); }
  /// Appends numbers that are the same for two networks only if they behave alike from here on.
  void add_to_key(std::vector<std::uint32_t>& key) const;

private:
  struct Sent {
    std::uint32_t number = 0;
    EventId event = no_event;
    AgentSet undelivered = 0;
    AgentSet known_by = 0;
    /// The numbers of the earlier ones that its senders knew of.
    std::vector<std::uint32_t> causes = {};
  };

  std::vector<Sent> sent_;
  std::uint32_t count_ = 0;
};

} // namespace laconic
