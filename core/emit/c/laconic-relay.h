/* The relay. A team needs exactly one, on a board of its own or beside any agent. It knows nothing of the task. */
#ifndef LACONIC_RELAY_H
#define LACONIC_RELAY_H

#include "frames.h"

#ifdef __cplusplus
extern "C" {
#endif

/* BEGIN declarations */
enum { LACONIC_AGENTS = 2 };
typedef uint8_t laconic_agent_set;
/* END declarations */

typedef struct {
  uint16_t event;
  uint8_t proposer;
  bool running;
  bool refused;
  bool outdated;             /* A gatekeeper was sent an event during the vote, so it must be repeated. */
  bool is_turn;              /* It keeps a place for a proposer that was refused. */
  uint8_t offers;            /* Until that asks, this many offers are left. */
  laconic_agent_set awaited; /* The voters that have yet to answer. With none, the proposer is acting. */
  laconic_agent_set giving_way;
  laconic_agent_set overtaken_by;
} laconic_handshake;

/* Copies a frame, and sends it to the agent with that number. It may come late, twice or out of order, but it must
   come. It must not call the relay. */
typedef void (*laconic_relay_send)(void* context, uint8_t agent, const uint8_t frame[LACONIC_FRAME_SIZE]);

typedef struct {
  laconic_relay_send send;
  void* context;
  uint16_t run;
  uint16_t boot;
  laconic_agent_set joined;
  laconic_agent_set offered;       /* They were sent their line's ticket. */
  laconic_agent_set bound;         /* They have taken it. With all, the team has started. */
  laconic_agent_set other_release; /* They were emitted by release 1.1.0, so the team never starts. */
  laconic_agent_set owing;         /* Their next vote no longer counts. */
  laconic_agent_set urgent;        /* An uncontrollable event waits in their line. */
  laconic_line lines[LACONIC_AGENTS];
  uint16_t held_back[LACONIC_AGENTS];           /* The event that each agent has to offer again. */
  laconic_agent_set unanswered[LACONIC_AGENTS]; /* The pings of each agent's check. */
  laconic_handshake handshakes[LACONIC_AGENTS]; /* In the order of their turns. */
  uint8_t handshake_count;
} laconic_relay;

/* `boot` must differ each time that this board starts, as for an agent. It greets the agents through `send`. */
void laconic_relay_boot(laconic_relay* relay, uint16_t run, uint16_t boot, laconic_relay_send send, void* context);
/* The same, but it counts on from whatever the relay's memory holds. */
void laconic_relay_open(laconic_relay* relay, uint16_t run, laconic_relay_send send, void* context);
/* Takes a frame from any agent. After LACONIC_LATER, keep the frame, go on with those of the other agents, and offer it
   again. The relay stores no frames, so it has no queue that can overflow. */
laconic_result laconic_relay_offer(laconic_relay* relay, const uint8_t frame[LACONIC_FRAME_SIZE]);

#ifdef __cplusplus
}
#endif
#endif
