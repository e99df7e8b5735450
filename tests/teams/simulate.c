/* Runs an emitted C team in one process. simulation.mjs builds it, and says what it prints.
   Its network reorders, repeats and damages frames, and replays old ones. Its agents withdraw their asks and report
   what did not happen. Between two runs the boards reboot one by one, with their memory cleared, while the others go
   on. */
#include "all-agents.h"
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
static Parcel first_frames[8 * LACONIC_AGENTS];
static int frames_in_run;
static bool is_on[RELAY + 1];
static int phantom = -1; /* An event that is reported, though it did not happen. */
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
  if (frames_in_run < 8 * LACONIC_AGENTS) {
    first_frames[frames_in_run++] = *parcel;
  }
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
  if (event == phantom) {
    puts("phantom");
  }
  if (probing || below(10) == 0) {
    return false;
  }
  printf("did %d\n", event);
  return true;
}

#define DECLARE(A) static A##_member member_of_##A;
EACH_AGENT(DECLARE)

static laconic_result deliver(Parcel parcel) {
  if (!is_on[parcel.to]) {
    return LACONIC_IGNORED;
  }
#define DELIVER(A)                                                                                                     \
  if (parcel.to == A##_NUMBER) {                                                                                       \
    return A##_deliver(&member_of_##A, parcel.frame);                                                                  \
  }
  EACH_AGENT(DELIVER)
  return laconic_relay_offer(&relay, parcel.frame);
}

enum { REQUEST, WITHDRAW, REPORT, ENABLED };

static int call(int agent, int what, int event) {
#define CALL(A)                                                                                                        \
  if (agent == A##_NUMBER && is_on[agent]) {                                                                           \
    A##_member* member = &member_of_##A;                                                                               \
    if (what == WITHDRAW) {                                                                                            \
      WITHDRAW_ASK(A, member);                                                                                         \
      return LACONIC_OK;                                                                                               \
    }                                                                                                                  \
    return what == ENABLED ? A##_enabled(&member->machine, (uint16_t)event)                                            \
                           : (int)(what == REPORT ? REPORTER(A) : A##_request)(member, (uint16_t)event);               \
  }
  EACH_AGENT(CALL)
  return LACONIC_IGNORED;
}

static void boot(int board) {
  static uint16_t boots;
  ++boots;
  is_on[board] = true;
#define BOOT_AGENT(A)                                                                                                  \
  if (board == A##_NUMBER) {                                                                                           \
    const A##_callbacks callbacks = {.send = send_up, .act = act};                                                     \
    memset(&member_of_##A, 0, sizeof member_of_##A);                                                                   \
    BOOT(A##_boot, A##_join, &member_of_##A, boots, callbacks);                                                        \
  }
  EACH_AGENT(BOOT_AGENT)
  if (board == RELAY) {
    memset(&relay, 0, sizeof relay);
    BOOT(laconic_relay_boot, laconic_relay_open, &relay, boots, send_down, NULL);
  }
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
      call(agent, REQUEST, event);
      drain();
    }
    if (reached_act) {
      printf(" %d", event);
    }
  }
  puts("");
  probing = false;
}

static void step(int eagerness) {
  for (int count = below(eagerness + 1); count > 0 && flying_count < CROWDED; --count) {
    const int event = below(EVENT_COUNT + 1);
    if (event != phantom) {
      call(below(LACONIC_AGENTS), below(200) == 0 ? WITHDRAW : REQUEST, event);
    }
  }
  if (flying_count > 0) {
    deliver_one();
  }
}

/* With no message on its way, what an owner cannot take did not happen. Once that is clear, its cause may come. */
static void report(int eagerness) {
  const int agent = below(LACONIC_AGENTS);
  const int event = below(EVENT_COUNT);
  if (!(SENSORS(event) >> agent & 1)) {
    return;
  }
  const bool is_false = !call(agent, ENABLED, event);
  phantom = is_false ? event : -1;
  for (int tries = 0; tries < 300 && call(agent, REPORT, event) == LACONIC_LATER; ++tries) {
    drain();
    step(eagerness);
  }
  phantom = -1;
}

static void restart(int eagerness) {
  int order[RELAY + 1] = {0};
  for (int board = 1; board <= RELAY; ++board) {
    const int at = below(board + 1);
    order[board] = order[at];
    order[at] = board;
  }
  Parcel old[8 * LACONIC_AGENTS];
  const int old_count = frames_in_run;
  memcpy(old, first_frames, sizeof old);
  for (int at = 0; at <= RELAY; ++at) {
    if (at == RELAY) {
      puts("start");
      frames_in_run = 0;
    }
    boot(order[at]);
    for (int frame = below(2) * old_count; frame < old_count; ++frame) {
      deliver(old[frame]);
    }
    for (int count = below(3) * below(40); count > 0; --count) {
      step(eagerness);
    }
  }
}

static void simulate(unsigned run, int steps) {
  srand(run);
  const int eagerness = 1 + below(EVENT_COUNT * LACONIC_AGENTS);
  restart(eagerness);
  for (int count = 1, end = steps + below(100); count <= end && !is_stuck; ++count) {
    step(eagerness);
    if (count % 100 == 0) {
      probe();
      report(eagerness);
    }
  }
  if (is_stuck) {
    puts("stuck");
  }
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
#define RESET(A) A##_reset(&member_of_##A.machine);
    EACH_AGENT(RESET)
    walk();
  }
  for (int run = 0; count == 3 && run < atoi(arguments[1]); ++run) {
    simulate((unsigned)run, atoi(arguments[2]));
  }
  return 0;
}
