#include "messages.hpp"

#include "../../automata/sequences.hpp"

#include <cassert>

namespace laconic {

std::vector<MessagesInFlight::Message> MessagesInFlight::list() const {
  std::vector<Message> messages;
  for (const Sent& sent : sent_) {
    AgentSet held_up = 0;
    for (const Sent& earlier : sent_) {
      held_up |= contains(sent.causes, earlier.number) ? earlier.undelivered : 0;
    }
    for (const AgentId listener : AgentsIn(sent.undelivered)) {
      messages.push_back({{sent.event, listener}, !has_agent(held_up, listener)});
    }
  }
  return messages;
}

AgentSet MessagesInFlight::waiting_among(AgentSet gatekeepers) const {
  AgentSet waiting = 0;
  for (const Sent& sent : sent_) {
    waiting |= (sent.known_by & gatekeepers) != 0 ? sent.undelivered & gatekeepers : 0;
  }
  return waiting;
}

void MessagesInFlight::send(EventId event, AgentSet gatekeepers, AgentSet listeners) {
  Sent latest{.number = count_++, .event = event, .undelivered = listeners, .known_by = gatekeepers};
  for (Sent& sent : sent_) {
    if ((sent.known_by & gatekeepers) != 0) {
      sent.known_by |= gatekeepers;
      latest.causes.push_back(sent.number);
    }
  }
  if (listeners != 0) {
    sent_.push_back(std::move(latest));
  }
}

void MessagesInFlight::deliver(Link message) {
  const auto oldest = std::find_if(sent_.begin(), sent_.end(), [message](const Sent& sent) {
    return sent.event == message.event && has_agent(sent.undelivered, message.agent);
  });
  assert(oldest != sent_.end() && "the message is in flight");
  if (oldest == sent_.end()) {
    return;
  }
  oldest->undelivered &= ~only(message.agent);
  for (Sent& sent : sent_) {
    sent.known_by |= sent.number == oldest->number || contains(oldest->causes, sent.number) ? only(message.agent) : 0;
  }
  std::erase_if(sent_, [](const Sent& sent) { return sent.undelivered == 0; });
}

void MessagesInFlight::add_to_key(std::vector<std::uint32_t>& key) const {
  for (const Sent& sent : sent_) {
    key.push_back(sent.event);
    for (const AgentSet agents : {sent.undelivered, sent.known_by}) {
      key.push_back(static_cast<std::uint32_t>(agents));
      key.push_back(static_cast<std::uint32_t>(agents >> 32U));
    }
    for (std::uint32_t position = 0; position < sent_.size(); ++position) {
      if (contains(sent.causes, sent_[position].number)) {
        key.push_back(position);
      }
    }
    key.push_back(no_index);
  }
}

} // namespace laconic
