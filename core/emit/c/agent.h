/* One agent: its local task, and its side of the handshake. C99, with no heap, library or global variable. */
#ifndef Sample_INCLUDED
#define Sample_INCLUDED

#include "frames.h"

#ifdef __cplusplus
extern "C" {
#endif

/* BEGIN declarations */
enum { Sample_EVENT_go = 0, Sample_EVENT_stop = 1 };
enum { Sample_NUMBER = 0, Sample_VIEWS = 1, Sample_FLAG_BYTES = 1, Sample_KEPT = 1 };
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
  uint16_t asked;     /* The event of its own handshake, or LACONIC_NO_EVENT. */
  uint16_t stuck_on;  /* The event that stopped it, or LACONIC_NO_EVENT. */
  uint16_t doubted;   /* The report that is being checked, or LACONIC_NO_EVENT. */
  uint16_t vote_due;  /* The event that it has yet to vote on, or LACONIC_NO_EVENT. */
  uint16_t withdrawn; /* The asks whose answers are still to be skipped. */
  bool bound;         /* Its line is set up. */
  bool started;       /* Every agent has joined. */
  bool holding;       /* It has voted yes, and waits for the outcome. */
  bool has_voted;
  bool has_urged;
  bool is_checking;
  uint8_t refused_by_others[Sample_FLAG_BYTES];
  uint8_t announced[Sample_FLAG_BYTES]; /* The waiting events whose turn is on. */
  uint16_t waiting[Sample_KEPT];        /* What it refused, and what it could not do itself, oldest first. */
  uint16_t waiting_count;
} Sample_member;

/* `run` is the same for the whole team. `boot` must differ each time that this board starts: take a counter in EEPROM,
   or a random number. No frame from before then has any effect. */
void Sample_boot(Sample_member* member, uint16_t run, uint16_t boot, Sample_callbacks callbacks);
/* The same, but it counts on from whatever the member's memory holds. Use it where a reset does not clear that. */
void Sample_join(Sample_member* member, uint16_t run, Sample_callbacks callbacks);
/* Asks to do an own event. LACONIC_OK means that `act` has done it. Call it as often as you like: it sends nothing
   while the answer is sure to be no. For an event that it does not own, the result is LACONIC_IGNORED. */
laconic_result Sample_request(Sample_member* member, uint16_t event);
/* Takes back a request that was answered with LACONIC_ASKED, if it is still open. */
void Sample_withdraw(Sample_member* member);
/* An uncontrollable event has happened. Repeat the call while the result is LACONIC_LATER. LACONIC_IGNORED refuses the
   report, since nothing that happened before makes it possible. If messages came in between, they may be of a later
   cause, so let `act` read the sensor again. */
laconic_result Sample_report(Sample_member* member, uint16_t event);
/* Takes a frame from the relay. */
laconic_result Sample_deliver(Sample_member* member, const uint8_t frame[LACONIC_FRAME_SIZE]);

#ifdef __cplusplus
}
#endif
#endif
