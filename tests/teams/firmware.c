/* The least firmware that uses all of one agent. It is built to be measured. */
#include HEADER

#define PASTED(prefix, name) prefix##_##name
#define NAMED(prefix, name) PASTED(prefix, name)

static volatile uint8_t port;
static NAMED(AGENT, member) member;

static void send(void* context, const uint8_t frame[LACONIC_FRAME_SIZE]) {
  (void)context;
  for (uint8_t at = 0; at < LACONIC_FRAME_SIZE; ++at) {
    port = frame[at];
  }
}

static bool act(void* context, uint16_t event) {
  (void)context;
  port = (uint8_t)event;
  return true;
}

int main(void) {
  NAMED(AGENT, join)(&member, 1, (NAMED(AGENT, callbacks)){.send = send, .act = act});
  for (;;) {
    uint8_t frame[LACONIC_FRAME_SIZE];
    for (uint8_t at = 0; at < LACONIC_FRAME_SIZE; ++at) {
      frame[at] = port;
    }
    NAMED(AGENT, deliver)(&member, frame);
    NAMED(AGENT, request)(&member, port);
  }
}
