/* Each agent talks only to the relay, which passes events on in its own order. That makes delivery causal.

   An event with several gatekeepers takes a handshake. An owner asks. The other gatekeepers vote, and then hold still.
   The owner does the event, and the relay tells the rest. A voter that refused says when it is ready, so nobody polls.
   `laconic emit --lang promela` writes a model of all this, handshake.pml. */
#include "laconic-relay.h"

#include "framing.h"

enum { OWNERS, GATEKEEPERS, LISTENERS };

/* For each event, those three sets of agents, with the lowest byte first. */
/* BEGIN tables */
static const uint8_t routes[] TABLE = {1, 1, 2, 2, 2, 1};
/* END tables */

static laconic_agent_set only(uint8_t agent) { return (laconic_agent_set)((laconic_agent_set)1 << agent); }

static laconic_agent_set agents_of(uint16_t event, uint8_t role) {
  const uint8_t* bytes = routes + (event * 3ul + role) * sizeof(laconic_agent_set);
  laconic_agent_set agents = 0;
  for (uint8_t at = 0; at < sizeof agents; ++at) {
    agents |= (laconic_agent_set)((laconic_agent_set)READ(bytes[at]) << 8 * at);
  }
  return agents;
}

static laconic_agent_set voters_of(const laconic_handshake* handshake) {
  return (laconic_agent_set)(agents_of(handshake->event, GATEKEEPERS) & ~only(handshake->proposer));
}

static void post(laconic_relay* relay, laconic_agent_set agents, uint8_t kind, uint16_t event) {
  for (uint8_t agent = 0; agent < LACONIC_AGENTS; ++agent) {
    if (agents & only(agent)) {
      uint8_t frame[LACONIC_FRAME_SIZE];
      pack(frame, &relay->lines[agent], relay->run, agent, kind, event);
      relay->send(relay->context, agent, frame);
    }
  }
}

static void call_vote(laconic_relay* relay, laconic_handshake* handshake) {
  handshake->awaited = voters_of(handshake);
  handshake->outdated = false;
  post(relay, handshake->awaited, VOTE, handshake->event);
}

/* Starts each that overlaps no earlier one and no held-back event. */
static void start_handshakes(laconic_relay* relay) {
  laconic_agent_set gatekeepers = 0;
  laconic_agent_set listeners = 0;
  for (uint8_t agent = 0; agent < LACONIC_AGENTS; ++agent) {
    if (relay->held_back[agent] != LACONIC_NO_EVENT) {
      listeners |= agents_of(relay->held_back[agent], LISTENERS);
    }
  }
  for (uint8_t at = 0; at < relay->handshake_count; ++at) {
    laconic_handshake* handshake = &relay->handshakes[at];
    const laconic_agent_set keeping = agents_of(handshake->event, GATEKEEPERS);
    const laconic_agent_set hearing = agents_of(handshake->event, LISTENERS);
    if (!handshake->running && !(keeping & (gatekeepers | listeners)) && !(hearing & gatekeepers)) {
      handshake->running = true;
      call_vote(relay, handshake);
    }
    gatekeepers |= keeping;
    listeners |= hearing;
  }
}

static void end_handshake(laconic_relay* relay, uint8_t at, bool happened) {
  const laconic_handshake* handshake = &relay->handshakes[at];
  post(relay, voters_of(handshake), happened ? COMMIT : RELEASE, handshake->event);
  if (happened) {
    post(relay, agents_of(handshake->event, LISTENERS), HEAR, handshake->event);
  }
  for (--relay->handshake_count; at < relay->handshake_count && at + 1 < LACONIC_AGENTS; ++at) {
    relay->handshakes[at] = relay->handshakes[at + 1];
  }
}

static void count_vote(laconic_relay* relay, uint8_t at, uint8_t voter, bool agreed) {
  laconic_handshake* handshake = &relay->handshakes[at];
  handshake->awaited ^= only(voter);
  handshake->refused = handshake->refused || !agreed;
  if (handshake->awaited) {
    return;
  }
  if (handshake->refused) {
    post(relay, only(handshake->proposer), REFUSED, handshake->event);
    end_handshake(relay, at, false);
  } else if (handshake->outdated) {
    call_vote(relay, handshake);
  } else {
    post(relay, only(handshake->proposer), GO, handshake->event);
  }
}

static bool disturbs(uint16_t event, const laconic_handshake* handshake) {
  return handshake->running && (agents_of(event, LISTENERS) & agents_of(handshake->event, GATEKEEPERS));
}

/* An event waits for the handshakes of its listeners to end, unless a vote is queued behind it. Even then it waits for
   a proposer that is acting. */
static bool pass_on(laconic_relay* relay, uint16_t event, bool owes_vote) {
  for (uint8_t at = 0; at < relay->handshake_count; ++at) {
    if (disturbs(event, &relay->handshakes[at]) && !(owes_vote && relay->handshakes[at].awaited)) {
      return false;
    }
  }
  for (uint8_t at = 0; at < relay->handshake_count; ++at) {
    if (disturbs(event, &relay->handshakes[at])) {
      relay->handshakes[at].outdated = true;
    }
  }
  post(relay, agents_of(event, LISTENERS), HEAR, event);
  return true;
}

void laconic_relay_open(laconic_relay* relay, uint16_t run, laconic_relay_send send, void* context) {
  relay->send = send;
  relay->context = context;
  relay->run = run;
  relay->joined = 0;
  relay->handshake_count = 0;
  for (uint8_t agent = 0; agent < LACONIC_AGENTS; ++agent) {
    relay->lines[agent].sent = relay->lines[agent].taken = 0;
    relay->held_back[agent] = LACONIC_NO_EVENT;
  }
}

laconic_result laconic_relay_offer(laconic_relay* relay, const uint8_t frame[LACONIC_FRAME_SIZE]) {
  const uint8_t kind = frame[0];
  const uint8_t sender = frame[1];
  const uint16_t event = word_at(frame + 4);
  const laconic_result result =
      kind >= START || sender >= LACONIC_AGENTS ? LACONIC_IGNORED : inspect(frame, &relay->lines[sender], relay->run);
  if (result != LACONIC_OK) {
    return result;
  }
  /* The handshakes that the sender proposed, and has yet to vote in. */
  uint8_t own = LACONIC_AGENTS;
  uint8_t voting = LACONIC_AGENTS;
  for (uint8_t at = 0; at < relay->handshake_count; ++at) {
    own = relay->handshakes[at].proposer == sender ? at : own;
    voting = relay->handshakes[at].awaited & only(sender) ? at : voting;
  }
  if (kind == JOIN) {
    relay->joined |= only(sender);
    if (relay->joined == (laconic_agent_set)(only(LACONIC_AGENTS - 1) * 2u - 1u)) {
      post(relay, relay->joined, START, LACONIC_NO_EVENT);
    }
  } else if (kind == DID) {
    if (!pass_on(relay, event, voting < LACONIC_AGENTS)) {
      relay->held_back[sender] = event;
      return LACONIC_LATER;
    }
    relay->held_back[sender] = LACONIC_NO_EVENT;
  } else if (kind == ASK && own == LACONIC_AGENTS) {
    laconic_handshake* handshake = &relay->handshakes[relay->handshake_count++];
    handshake->event = event;
    handshake->proposer = sender;
    handshake->running = handshake->refused = handshake->outdated = false;
    handshake->awaited = 0;
  } else if ((kind == YES || kind == NO) && voting < LACONIC_AGENTS) {
    count_vote(relay, voting, sender, kind == YES);
  } else if ((kind == DONE || kind == CANCEL) && own < LACONIC_AGENTS) {
    end_handshake(relay, own, kind == DONE);
  } else if (kind == READY) {
    post(relay, (laconic_agent_set)(agents_of(event, OWNERS) & ~only(sender)), RETRY, event);
  } else {
    return LACONIC_IGNORED;
  }
  ++relay->lines[sender].taken;
  start_handshakes(relay);
  return LACONIC_OK;
}
