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
  LACONIC_IGNORED, /* The frame is a duplicate, damaged, or of another agent, run or team. Drop it. */
  LACONIC_STOPPED  /* A message came that the local task cannot take. The agent does nothing more. */
} laconic_result;

/* One end of the line between an agent and the relay. */
typedef struct {
  uint16_t sent;
  uint16_t taken;
} laconic_line;
#endif
