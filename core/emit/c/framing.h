/* On AVR the tables stay in flash, and take no RAM. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define TABLE PROGMEM
#define READ(cell)                                                                                                     \
  (sizeof(cell) == 1 ? pgm_read_byte(&(cell)) : sizeof(cell) == 2 ? pgm_read_word(&(cell)) : pgm_read_dword(&(cell)))
#else
#define TABLE
#define READ(cell) (cell)
#endif

/* From an agent to the relay. Release 1.1.0 has the kinds below 16, and joins with the first. */
enum { OLD_JOIN, JOIN = 16, BOUND, DID, REPORT, ASK, YES, NO, DONE, CANCEL, READY, PASS, URGE, CHECK, PONG };
/* From the relay to an agent. */
enum {
  HELLO = 32,
  TOO_LATE,
  BIND,
  START,
  HEAR,
  VOTE,
  GO,
  REFUSED,
  COMMIT,
  RELEASE,
  RETRY,
  TURN,
  RESUME,
  PING,
  CHECKED
};

/* BEGIN team */
#define FINGERPRINT 0x0000u
#define EVENTS 2
/* END team */

static uint16_t word_at(const uint8_t* bytes) { return (uint16_t)(bytes[0] | (uint16_t)bytes[1] << 8); }

static void put_word(uint8_t* bytes, uint16_t word) {
  bytes[0] = (uint8_t)word;
  bytes[1] = (uint8_t)(word >> 8);
}

/* A CRC-16 that starts from the team and a key, so that the frames of any other fail it. */
static uint16_t checksum(uint16_t key, const uint8_t* frame) {
  uint16_t sum = (uint16_t)(FINGERPRINT ^ key);
  for (uint8_t at = 0; at < LACONIC_FRAME_SIZE - 2; ++at) {
    sum ^= frame[at];
    for (uint8_t bit = 0; bit < 8; ++bit) {
      sum = (uint16_t)(sum & 1 ? sum >> 1 ^ 0x8408u : sum >> 1);
    }
  }
  return sum;
}

static bool is_sound(const uint8_t* frame, uint16_t key) { return word_at(frame + 6) == checksum(key, frame); }

/* JOIN, HELLO, TOO_LATE and BIND set a line up. Their key is the run, and their two words are a boot and a ticket. */
static void pack(uint8_t* frame, uint16_t key, uint8_t agent, uint8_t kind, uint16_t first, uint16_t second) {
  frame[0] = kind;
  frame[1] = agent;
  put_word(frame + 2, first);
  put_word(frame + 4, second);
  put_word(frame + 6, checksum(key, frame));
}

/* All other frames have their line's key, their number in it, and an event. */
static uint16_t key_of(const laconic_line* line, uint16_t run) {
  return (uint16_t)(run ^ line->boot * 0x9E37u ^ line->ticket);
}

/* LACONIC_OK if the frame is sound, and the next in line. */
static laconic_result inspect(const uint8_t* frame, const laconic_line* line, uint16_t run) {
  const uint16_t ahead = (uint16_t)(word_at(frame + 2) - line->taken);
  const bool has_event = frame[0] != PING && frame[0] != PONG;
  if (!is_sound(frame, key_of(line, run)) || ahead >= 0x8000u || (has_event && word_at(frame + 4) + 1ul > EVENTS)) {
    return LACONIC_IGNORED;
  }
  return ahead == 0 ? LACONIC_OK : LACONIC_LATER;
}
