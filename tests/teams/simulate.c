/* Runs an emitted C team in one process. simulation.mjs builds it, and says what it prints.
   Its network reorders, repeats and damages frames, and mixes in those of the run before. */
#include "all-agents.h" /* Their headers, EVENT_COUNT, and EACH_AGENT(X). */
#include "laconic-relay.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RELAY = LACONIC_AGENTS, CROWDED = 12 + 2 * LACONIC_AGENTS, ROOM = 1 << 16 };

typedef struct {
  int to;
  uint8_t frame[LACONIC_FRAME_SIZE];
} Parcel;

static Parcel flying[ROOM];
static int flying_count;
static Parcel history[256];
static laconic_relay relay;
static bool probing;
static bool is_stuck;
static bool reached_act;

static int below(int count) { return rand() % count; }

static void launch(int to, const uint8_t* frame) {
  Parcel* parcel = &flying[flying_count++];
  parcel->to = to;
  memcpy(parcel->frame, frame, LACONIC_FRAME_SIZE);
  history[below(256)] = *parcel;
}

static void send_up(void* context, const uint8_t frame[LACONIC_FRAME_SIZE]) {
  (void)context;
  launch(RELAY, frame);
}

static void send_down(void* context, uint8_t agent, const uint8_t frame[LACONIC_FRAME_SIZE]) {
  (void)context;
  launch(agent, frame);
}

static bool act(void* context, uint16_t event) {
  (void)context;
  reached_act = true;
  if (probing || below(10) == 0) {
    return false;
  }
  printf("did %d\n", event);
  return true;
}

#define DECLARE(A) static A##_member member_of_##A;
EACH_AGENT(DECLARE)

static laconic_result deliver(Parcel parcel) {
#define DELIVER(A)                                                                                                     \
  if (parcel.to == A##_NUMBER) {                                                                                       \
    return A##_deliver(&member_of_##A, parcel.frame);                                                                  \
  }
  EACH_AGENT(DELIVER)
  return laconic_relay_offer(&relay, parcel.frame);
}

static void request(int agent, int event) {
#define REQUEST(A)                                                                                                     \
  if (agent == A##_NUMBER) {                                                                                           \
    A##_request(&member_of_##A, (uint16_t)event);                                                                      \
  }
  EACH_AGENT(REQUEST)
}

static void deliver_one(void) {
  const int at = below(flying_count);
  Parcel noise = history[below(256)];
  if (below(2) == 0) {
    noise.frame[below(LACONIC_FRAME_SIZE)] ^= (uint8_t)(1 + below(255));
  }
  const laconic_result result = deliver(below(8) == 0 ? noise : flying[at]);
  is_stuck = is_stuck || result == LACONIC_STOPPED;
  if (deliver(flying[at]) != LACONIC_LATER) {
    flying[at] = flying[--flying_count];
  }
}

static void drain(void) {
  for (long tries = 0; flying_count > 0; ++tries) {
    if (tries == 10000000) {
      puts("deadlock");
      exit(0);
    }
    deliver_one();
  }
}

static void probe(void) {
  drain();
  probing = true;
  printf(is_stuck ? "stuck" : "offers");
  for (int event = 0; event < EVENT_COUNT; ++event) {
    reached_act = false;
    for (int agent = 0; agent < LACONIC_AGENTS; ++agent) {
      request(agent, event);
      drain();
    }
    if (reached_act) {
      printf(" %d", event);
    }
  }
  puts("");
  probing = false;
}

static void simulate(uint16_t run, int steps) {
  srand(run);
  is_stuck = false;
  puts("start");
  laconic_relay_open(&relay, run, send_down, NULL);
#define JOIN(A) A##_join(&member_of_##A, run, (A##_callbacks){.send = send_up, .act = act});
  EACH_AGENT(JOIN)
  const int eagerness = 1 + below(EVENT_COUNT * LACONIC_AGENTS);
  for (int step = 1; step <= steps && !is_stuck; ++step) {
    for (int count = below(eagerness + 1); count > 0 && flying_count < CROWDED; --count) {
      request(below(LACONIC_AGENTS), below(EVENT_COUNT + 1));
    }
    if (flying_count > 0) {
      deliver_one();
    }
    if (step % 100 == 0) {
      probe();
    }
  }
  probe();
}

/* Each line of input has an agent and an event. It answers with what is enabled, and whether the move was taken. */
static void walk(void) {
  int agent;
  int event;
  int fired;
  while (scanf("%d %d %d", &agent, &event, &fired) == 3) {
#define STEP(A)                                                                                                        \
  if (agent == A##_NUMBER) {                                                                                           \
    A##_machine* machine = &member_of_##A.machine;                                                                     \
    for (int other = 0; other < EVENT_COUNT; ++other) {                                                                \
      putchar('0' + A##_enabled(machine, (uint16_t)other));                                                            \
    }                                                                                                                  \
    printf(" %d\n", (fired ? A##_fire : A##_receive)(machine, (uint16_t)event));                                       \
  }
    EACH_AGENT(STEP)
  }
}

int main(int count, char** arguments) {
  if (count == 1) {
    walk();
  }
  for (int run = 0; count == 3 && run < atoi(arguments[1]); ++run) {
    simulate((uint16_t)run, atoi(arguments[2]));
  }
  return 0;
}
