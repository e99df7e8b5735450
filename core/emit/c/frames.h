/* What every agent and the relay have in common. */
#ifndef LACONIC_FRAME_SIZE
#include <stdbool.h>
#include <stdint.h>

/* A frame holds its kind, its agent's number, its own number, an event and a checksum. */
#define LACONIC_FRAME_SIZE 8
#define LACONIC_NO_EVENT 0xFFFFu

typedef enum {
  LACONIC_OK,
  LACONIC_LATER,   /* Not now. Offer the same frame, or request the event, again later. */
  LACONIC_ASKED,   /* A handshake has begun. If it succeeds, `act` is called. */
  LACONIC_IGNORED, /* The frame is a duplicate, damaged, or of another agent, boot, run or team. Drop it. */
  LACONIC_STOPPED  /* An agent has a message that it cannot take, or the relay has met an agent of another release. */
} laconic_result;

/* One end of the line between an agent and the relay. */
typedef struct {
  uint16_t sent;
  uint16_t taken;
  uint16_t boot;   /* The agent's number for this start of its program. */
  uint16_t ticket; /* The relay's number for this line. */
} laconic_line;
#endif
