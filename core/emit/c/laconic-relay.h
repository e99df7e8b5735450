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
  laconic_agent_set awaited; /* The voters that have yet to answer. With none, the proposer is acting. */
} laconic_handshake;

/* Copies a frame, and sends it to the agent with that number. It may come late, twice or out of order, but it must
   come. It must not call the relay. */
typedef void (*laconic_relay_send)(void* context, uint8_t agent, const uint8_t frame[LACONIC_FRAME_SIZE]);

typedef struct {
  laconic_relay_send send;
  void* context;
  uint16_t run;
  laconic_agent_set joined;
  laconic_line lines[LACONIC_AGENTS];
  uint16_t held_back[LACONIC_AGENTS];           /* The event that each agent has to offer again. */
  laconic_handshake handshakes[LACONIC_AGENTS]; /* In the order of asking. */
  uint8_t handshake_count;
} laconic_relay;

void laconic_relay_open(laconic_relay* relay, uint16_t run, laconic_relay_send send, void* context);
/* Takes a frame from any agent. After LACONIC_LATER, keep the frame, go on with those of the other agents, and offer it
   again. The relay stores no frames, so it has no queue that can overflow. */
laconic_result laconic_relay_offer(laconic_relay* relay, const uint8_t frame[LACONIC_FRAME_SIZE]);

#ifdef __cplusplus
}
#endif
#endif
