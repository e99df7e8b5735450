/* Each agent talks only to the relay, which passes events on in its own order. That makes delivery causal.

   An event with several gatekeepers takes a handshake. An owner asks. The other gatekeepers vote, and then hold still.
   The owner does the event, and the relay tells the rest. A voter that refused says when it is ready, and then gives
   way until the owner has had its turn. `laconic emit --lang promela` writes models of all this. */
#include "laconic-relay.h"

#include "framing.h"

enum { OWNERS, GATEKEEPERS, LISTENERS };
/* A program that polls gets a round trip in which to notice its turn. */
enum { OFFERS = 2, NOWHERE = LACONIC_AGENTS };
#define EVERYONE ((laconic_agent_set)(only(LACONIC_AGENTS - 1) * 2u - 1u))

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
      laconic_line* line = &relay->lines[agent];
      pack(frame, key_of(line, relay->run), agent, kind, line->sent++, event);
      relay->send(relay->context, agent, frame);
    }
  }
}

/* ---- Starting. An agent answers HELLO with its boot and the ticket, which shows that it is there now. When all have,
   BIND fixes each line's key, and when all are bound, they get START. ---- */

static uint16_t next_ticket(const laconic_line* line) { return (uint16_t)(line->ticket % 0xFFFFu + 1u); }

static void greet(laconic_relay* relay, uint8_t agent, uint8_t kind) {
  uint8_t frame[LACONIC_FRAME_SIZE];
  const laconic_line* line = &relay->lines[agent];
  pack(frame, relay->run, agent, kind, line->boot, kind == HELLO ? next_ticket(line) : line->ticket);
  relay->send(relay->context, agent, frame);
}

static laconic_result join(laconic_relay* relay, uint8_t sender, uint16_t boot, uint16_t ticket) {
  laconic_line* line = &relay->lines[sender];
  if ((relay->joined & only(sender)) && boot == line->boot) {
    if (ticket == 0 && (relay->bound & only(sender))) {
      greet(relay, sender, TOO_LATE);
    }
    return LACONIC_IGNORED;
  }
  if (relay->bound == EVERYONE) {
    return LACONIC_IGNORED;
  }
  if (ticket != next_ticket(line)) {
    greet(relay, sender, HELLO);
    return LACONIC_OK;
  }
  line->boot = boot;
  line->ticket = ticket;
  line->taken = 0;
  relay->joined |= only(sender);
  relay->offered &= (laconic_agent_set)~only(sender);
  relay->bound &= (laconic_agent_set)~only(sender);
  for (uint8_t agent = 0; agent < LACONIC_AGENTS && relay->joined == EVERYONE; ++agent) {
    if (!(relay->offered & only(agent))) {
      relay->offered |= only(agent);
      greet(relay, agent, BIND);
    }
  }
  return LACONIC_OK;
}

void laconic_relay_boot(laconic_relay* relay, uint16_t run, uint16_t boot, laconic_relay_send send, void* context) {
  relay->send = send;
  relay->context = context;
  relay->run = run;
  relay->boot = boot;
  relay->joined = relay->offered = relay->bound = relay->other_release = relay->owing = relay->urgent = 0;
  relay->handshake_count = 0;
  for (uint8_t agent = 0; agent < LACONIC_AGENTS; ++agent) {
    relay->lines[agent].sent = relay->lines[agent].taken = relay->lines[agent].boot = 0;
    /* The tickets of one boot lie far from those of the next. */
    relay->lines[agent].ticket = (uint16_t)(boot * 40503u);
    relay->held_back[agent] = LACONIC_NO_EVENT;
    relay->unanswered[agent] = 0;
    greet(relay, agent, HELLO);
  }
}

void laconic_relay_open(laconic_relay* relay, uint16_t run, laconic_relay_send send, void* context) {
  laconic_relay_boot(relay, run, (uint16_t)(relay->boot + 1), send, context);
}

/* ---- Handshakes ---- */

static uint8_t place_of(const laconic_relay* relay, uint8_t proposer) {
  for (uint8_t at = 0; at < relay->handshake_count; ++at) {
    if (relay->handshakes[at].proposer == proposer) {
      return at;
    }
  }
  return NOWHERE;
}

static bool overlap(uint16_t one, uint16_t other) {
  const laconic_agent_set keeping = agents_of(other, GATEKEEPERS);
  return (agents_of(one, GATEKEEPERS) & (keeping | agents_of(other, LISTENERS))) ||
         (agents_of(one, LISTENERS) & keeping);
}

static laconic_handshake* insert(laconic_relay* relay, uint8_t at, uint8_t proposer, uint16_t event) {
  for (uint8_t to = relay->handshake_count++; to > at && to < LACONIC_AGENTS; --to) {
    relay->handshakes[to] = relay->handshakes[to - 1];
  }
  laconic_handshake* handshake = &relay->handshakes[at];
  handshake->event = event;
  handshake->proposer = proposer;
  handshake->running = handshake->is_turn = false;
  handshake->offers = 0;
  handshake->awaited = handshake->giving_way = handshake->overtaken_by = 0;
  return handshake;
}

static void call_vote(laconic_relay* relay, laconic_handshake* handshake) {
  handshake->awaited = voters_of(handshake);
  handshake->outdated = handshake->refused = false;
  post(relay, handshake->awaited, VOTE, handshake->event);
}

/* Starts each that overlaps no earlier or running one. */
static void start_handshakes(laconic_relay* relay) {
  laconic_agent_set busy = relay->owing;
  for (uint8_t agent = 0; agent < LACONIC_AGENTS; ++agent) {
    if (relay->held_back[agent] != LACONIC_NO_EVENT) {
      busy |= agents_of(relay->held_back[agent], LISTENERS);
    }
  }
  for (uint8_t at = 0; at < relay->handshake_count; ++at) {
    laconic_handshake* handshake = &relay->handshakes[at];
    bool is_free = !handshake->running && !handshake->offers && !(agents_of(handshake->event, GATEKEEPERS) & busy);
    for (uint8_t other = 0; is_free && other < relay->handshake_count; ++other) {
      is_free = !(other < at || relay->handshakes[other].running) ||
                !overlap(handshake->event, relay->handshakes[other].event);
    }
    if (is_free) {
      handshake->running = true;
      call_vote(relay, handshake);
    }
  }
}

static void release(laconic_relay* relay, laconic_handshake* handshake) {
  relay->owing |= handshake->awaited;
  handshake->running = false;
  handshake->awaited = 0;
  post(relay, voters_of(handshake), RELEASE, handshake->event);
}

/* The voters give way for as long as anybody has a use for the event. */
static void keep_waiting(laconic_relay* relay, laconic_agent_set voters, uint16_t event) {
  for (uint8_t at = 0; at < relay->handshake_count; ++at) {
    if (relay->handshakes[at].event == event) {
      relay->handshakes[at].giving_way |= voters;
      return;
    }
  }
  post(relay, voters, RESUME, event);
}

static void end_handshake(laconic_relay* relay, uint8_t at, bool happened) {
  laconic_handshake handshake = relay->handshakes[at];
  for (--relay->handshake_count; at < relay->handshake_count && at + 1 < LACONIC_AGENTS; ++at) {
    relay->handshakes[at] = relay->handshakes[at + 1];
  }
  keep_waiting(relay, handshake.giving_way, handshake.event);
  if (happened) {
    post(relay, voters_of(&handshake), COMMIT, handshake.event);
    post(relay, agents_of(handshake.event, LISTENERS), HEAR, handshake.event);
  } else if (handshake.running) {
    release(relay, &handshake);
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

/* It goes behind other turns, and behind what it has kept waiting before. A vote that it overtakes starts again later.
 */
static void offer_turn(laconic_relay* relay, uint8_t owner, uint16_t event) {
  uint8_t at = relay->handshake_count;
  for (; at > 0 && at <= LACONIC_AGENTS; --at) {
    laconic_handshake* other = &relay->handshakes[at - 1];
    if (other->is_turn || (other->overtaken_by & only(owner))) {
      break;
    }
    if (other->awaited && overlap(event, other->event)) {
      release(relay, other);
    }
  }
  bool is_first = true;
  for (uint8_t other = 0; other < relay->handshake_count; ++other) {
    is_first = is_first && (other >= at || !overlap(event, relay->handshakes[other].event));
    relay->handshakes[other].overtaken_by |= other >= at && is_first ? only(owner) : 0;
  }
  laconic_handshake* turn = insert(relay, at, owner, event);
  turn->is_turn = true;
  turn->offers = OFFERS;
  post(relay, only(owner), TURN, event);
}

static void give_turns(laconic_relay* relay, uint8_t voter, uint16_t event) {
  for (uint8_t owner = 0; owner < LACONIC_AGENTS; ++owner) {
    if (owner == voter || !(agents_of(event, OWNERS) & only(owner))) {
      continue;
    }
    if (place_of(relay, owner) == NOWHERE) {
      offer_turn(relay, owner, event);
    } else {
      post(relay, only(owner), RETRY, event);
    }
  }
  keep_waiting(relay, only(voter), event);
}

/* What a proposer says of its own handshake. */
static void take_proposal(laconic_relay* relay, uint8_t sender, uint8_t kind, uint16_t event) {
  const uint8_t at = place_of(relay, sender);
  laconic_handshake* own = at < NOWHERE ? &relay->handshakes[at] : 0;
  if (kind == ASK && own && own->event == event) {
    own->offers = 0;
  } else if (kind == ASK) {
    if (own) {
      end_handshake(relay, at, false);
    }
    insert(relay, relay->handshake_count, sender, event);
  } else if (kind == PASS && own && own->offers > 1) {
    --own->offers;
    post(relay, only(sender), TURN, own->event);
  } else if (own && (kind == PASS) == (own->offers > 0)) {
    if (kind != PASS && (!own->running || own->awaited)) {
      post(relay, only(sender), REFUSED, event);
    }
    end_handshake(relay, at, kind == DONE);
  }
}

/* ---- Other events ---- */

static bool disturbs(uint16_t event, const laconic_handshake* handshake) {
  return handshake->running && (agents_of(event, LISTENERS) & agents_of(handshake->event, GATEKEEPERS));
}

/* An event waits for the handshakes of its listeners to end, unless it is due: a vote or a report is in its line. Even
   then it waits for a proposer that is acting. */
static bool pass_on(laconic_relay* relay, uint16_t event, bool is_due) {
  for (uint8_t at = 0; at < relay->handshake_count; ++at) {
    if (disturbs(event, &relay->handshakes[at]) && !(is_due && relay->handshakes[at].awaited)) {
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

/* The owners of all that the agent takes part in or hears. */
static laconic_agent_set informants_of(uint8_t agent) {
  laconic_agent_set owners = 0;
  for (uint16_t event = 0; event + 1ul <= EVENTS; ++event) {
    if ((agents_of(event, GATEKEEPERS) | agents_of(event, LISTENERS)) & only(agent)) {
      owners |= agents_of(event, OWNERS);
    }
  }
  return owners;
}

/* Once each informant has answered a ping, the checker has been sent all that happened before its report. */
static void check(laconic_relay* relay, uint8_t sender, uint8_t checker, bool is_new) {
  const laconic_agent_set awaited = is_new ? informants_of(checker) : relay->unanswered[checker];
  relay->unanswered[checker] = (laconic_agent_set)(awaited & ~only(sender));
  post(relay, is_new ? relay->unanswered[checker] : 0, PING, checker);
  post(relay, relay->unanswered[checker] ? 0 : only(checker), CHECKED, 0);
}

laconic_result laconic_relay_offer(laconic_relay* relay, const uint8_t frame[LACONIC_FRAME_SIZE]) {
  const uint8_t kind = frame[0];
  const uint8_t sender = frame[1];
  const uint16_t event = word_at(frame + 4);
  if (kind > PONG || sender >= LACONIC_AGENTS || (kind <= JOIN && !is_sound(frame, relay->run))) {
    return LACONIC_IGNORED;
  }
  if (kind == JOIN) {
    return join(relay, sender, word_at(frame + 2), event);
  }
  if (kind < JOIN) {
    relay->other_release |= only(sender);
    return LACONIC_STOPPED;
  }
  const laconic_result result =
      relay->offered & only(sender) ? inspect(frame, &relay->lines[sender], relay->run) : LACONIC_IGNORED;
  if (result != LACONIC_IGNORED && (kind == REPORT || kind == URGE)) {
    relay->urgent |= only(sender);
  }
  if (result != LACONIC_OK) {
    return result;
  }
  uint8_t voting = NOWHERE;
  for (uint8_t at = 0; at < relay->handshake_count; ++at) {
    laconic_handshake* handshake = &relay->handshakes[at];
    if (kind == URGE && handshake->awaited && (voters_of(handshake) & only(sender))) {
      release(relay, handshake);
    }
    voting = handshake->awaited & only(sender) ? at : voting;
  }
  if (kind == BOUND) {
    relay->bound |= only(sender);
    post(relay, relay->bound == EVERYONE ? EVERYONE : 0, START, 0);
  } else if (kind == DID || kind == REPORT) {
    if (!pass_on(relay, event, voting < NOWHERE || (relay->urgent & only(sender)))) {
      relay->held_back[sender] = event;
      return LACONIC_LATER;
    }
    relay->held_back[sender] = LACONIC_NO_EVENT;
  } else if ((kind == YES || kind == NO) && voting < NOWHERE) {
    count_vote(relay, voting, sender, kind == YES);
  } else if (kind == YES || kind == NO) {
    relay->owing &= (laconic_agent_set)~only(sender);
  } else if (kind == READY) {
    give_turns(relay, sender, event);
  } else if (kind == CHECK || (kind == PONG && event < LACONIC_AGENTS)) {
    check(relay, sender, kind == CHECK ? sender : (uint8_t)event, kind == CHECK);
  } else if (kind == ASK || kind == PASS || kind == DONE || kind == CANCEL) {
    take_proposal(relay, sender, kind, event);
  }
  if (kind == REPORT || kind == URGE) {
    relay->urgent &= (laconic_agent_set)~only(sender);
  }
  ++relay->lines[sender].taken;
  start_handshakes(relay);
  return LACONIC_OK;
}
