/* One agent: its local task, and its side of the handshake. C99, with no heap, library or global variable. */
#ifndef Sample_INCLUDED
#define Sample_INCLUDED

#include "frames.h"

#ifdef __cplusplus
extern "C" {
#endif

/* BEGIN declarations */
enum { Sample_EVENT_go = 0, Sample_EVENT_stop = 1 };
enum { Sample_NUMBER = 0, Sample_VIEWS = 1, Sample_FLAG_BYTES = 1 };
typedef uint8_t Sample_state;
/* END declarations */

/* ---- The local task alone. A step takes constant time in each view that has the event. ---- */

typedef struct {
  Sample_state views[Sample_VIEWS];
} Sample_machine;

void Sample_reset(Sample_machine* machine);
/* Whether the local task can take the event now. */
bool Sample_enabled(const Sample_machine* machine, uint16_t event);
/* An event that this agent owns or approves has happened. False, with no change, if the local task lacks the move. */
bool Sample_fire(Sample_machine* machine, uint16_t event);
/* A message has come, which says that the event has happened. False likewise. */
bool Sample_receive(Sample_machine* machine, uint16_t event);

/* ---- The agent in its team. Call these from one thread, and never from a callback or an interrupt. ---- */

typedef struct {
  /* Copies a frame, and sends it to the relay. It may come late, twice or out of order, but it must come. */
  void (*send)(void* context, const uint8_t frame[LACONIC_FRAME_SIZE]);
  /* Does an event that was requested, and may happen now. Returns false if it did not do it. */
  bool (*act)(void* context, uint16_t event);
  /* Optional. Another agent did an event that this one owns, approves or hears. */
  void (*told)(void* context, uint16_t event);
  void* context;
} Sample_callbacks;

typedef struct {
  Sample_machine machine;
  Sample_callbacks callbacks;
  laconic_line line;
  uint16_t run;
  uint16_t asked;    /* The event of its own handshake, or LACONIC_NO_EVENT. */
  uint16_t stuck_on; /* The event that stopped it, or LACONIC_NO_EVENT. */
  bool started;      /* Every agent has joined. */
  bool holding;      /* It has voted, and waits for the outcome. */
  uint8_t refused_by_others[Sample_FLAG_BYTES];
  uint8_t refused_by_me[Sample_FLAG_BYTES];
} Sample_member;

/* `run` is the same for the whole team. Change it at each start if old frames may still be about. */
void Sample_join(Sample_member* member, uint16_t run, Sample_callbacks callbacks);
/* Asks to do an own event. LACONIC_OK means that `act` has done it. Call it as often as you like: it sends nothing
   while the answer is sure to be no. For an event that it does not own, the result is LACONIC_IGNORED. */
laconic_result Sample_request(Sample_member* member, uint16_t event);
/* Takes a frame from the relay. */
laconic_result Sample_deliver(Sample_member* member, const uint8_t frame[LACONIC_FRAME_SIZE]);

#ifdef __cplusplus
}
#endif
#endif
