#include "agent.h"

#include "framing.h"

/* What an event is to this agent. It owns the last three kinds. */
enum { UNKNOWN, HEARD, APPROVED, PRIVATE, ANNOUNCED, AGREED };

/* An event's uses run from first_use[event] up to first_use[event + 1]. A use has a view, and a row of `targets` with
   a cell for each state from use_start up to use_end: the next state, or NO_MOVE. Other states have no move.
   An event's steps work out its guard, and the next states that depend on other views. */
/* BEGIN tables */
typedef uint8_t position;
#define NO_MOVE 255u
static const uint8_t roles[] TABLE = {ANNOUNCED, HEARD};
static const position first_use[] TABLE = {0, 1, 2};
static const position use_view[] TABLE = {0, 0};
static const position use_row[] TABLE = {0, 1};
static const Sample_state use_start[] TABLE = {0, 1};
static const Sample_state use_end[] TABLE = {1, 2};
static const Sample_state targets[] TABLE = {1, 0};
static const Sample_state starts[] TABLE = {0};
#define STACK_DEPTH 2
typedef uint8_t step_index;
typedef int8_t step_value;
static const step_index first_step[] TABLE = {0, 2, 2};
static const uint8_t step_kind[] TABLE = {0, 2};
static const step_value step_number[] TABLE = {1, 0};
/* END tables */

static uint8_t role_of(uint16_t event) { return event + 1ul > EVENTS ? (uint8_t)UNKNOWN : (uint8_t)READ(roles[event]); }

static Sample_state target_of(const Sample_machine* machine, position use) {
  const Sample_state state = machine->views[READ(use_view[use])];
  const Sample_state start = (Sample_state)READ(use_start[use]);
  if (state < start || state >= READ(use_end[use])) {
    return NO_MOVE;
  }
  const position cell = (position)(READ(use_row[use]) + state - start);
  return (Sample_state)READ(targets[cell]);
}

#if STACK_DEPTH > 0
enum { NUMBER, VIEW, REQUIRE, STORE, CHOOSE, ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, LEAST, GREATEST, EQUAL, LESS };

static int32_t calculate(uint8_t kind, int32_t left, int32_t right) {
  switch (kind) {
  case ADD:
    return left + right;
  case SUBTRACT:
    return left - right;
  case MULTIPLY:
    return left * right;
  case DIVIDE:
    return left / right;
  case REMAINDER:
    return left % right;
  case LEAST:
    return left < right ? left : right;
  case GREATEST:
    return left > right ? left : right;
  case EQUAL:
    return left == right;
  case LESS:
    return left < right;
  default:
    return left > right;
  }
}

/* Returns whether the guard holds. The next states go to `after`, if there is one. */
static bool run_steps(const Sample_machine* machine, uint16_t event, Sample_machine* after) {
  int32_t stack[STACK_DEPTH] = {0};
  int32_t* top = stack;
  for (step_index step = (step_index)READ(first_step[event]); step < READ(first_step[event + 1]); ++step) {
    const uint8_t kind = (uint8_t)READ(step_kind[step]);
    const step_value number = (step_value)READ(step_number[step]);
    if (kind == NUMBER || kind == VIEW) {
      *top++ = kind == NUMBER ? number : (int32_t)machine->views[number];
    } else if (kind == REQUIRE) {
      if (*--top == 0 || !after) {
        return *top != 0;
      }
    } else if (kind == STORE) {
      after->views[number] = (Sample_state) * --top;
    } else if (kind == CHOOSE) {
      top -= 2;
      top[-1] = top[-1] ? top[0] : top[1];
    } else {
      --top;
      top[-1] = calculate(kind, top[-1], top[0]);
    }
  }
  return true;
}
#endif

void Sample_reset(Sample_machine* machine) {
  for (position view = 0; view < Sample_VIEWS; ++view) {
    machine->views[view] = (Sample_state)READ(starts[view]);
  }
}

bool Sample_enabled(const Sample_machine* machine, uint16_t event) {
  if (role_of(event) == UNKNOWN) {
    return false;
  }
  for (position use = (position)READ(first_use[event]); use < READ(first_use[event + 1]); ++use) {
    if (target_of(machine, use) == NO_MOVE) {
      return false;
    }
  }
#if STACK_DEPTH > 0
  return run_steps(machine, event, 0);
#else
  return true;
#endif
}

bool Sample_receive(Sample_machine* machine, uint16_t event) {
  if (!Sample_enabled(machine, event)) {
    return false;
  }
#if STACK_DEPTH > 0
  const Sample_machine before = *machine;
  run_steps(&before, event, machine);
#endif
  for (position use = (position)READ(first_use[event]); use < READ(first_use[event + 1]); ++use) {
    machine->views[READ(use_view[use])] = target_of(machine, use);
  }
  return true;
}

bool Sample_fire(Sample_machine* machine, uint16_t event) {
  return role_of(event) != HEARD && Sample_receive(machine, event);
}

/* The handshake. laconic-relay.c has its other side, and says how it works. */

static bool has_flag(const uint8_t* flags, uint16_t event) { return flags[event / 8] >> event % 8 & 1; }

static void set_flag(uint8_t* flags, uint16_t event, bool value) {
  if (has_flag(flags, event) != value) {
    flags[event / 8] ^= (uint8_t)(1u << event % 8);
  }
}

static void post(Sample_member* member, uint8_t kind, uint16_t event) {
  uint8_t frame[LACONIC_FRAME_SIZE];
  pack(frame, &member->line, member->run, Sample_NUMBER, kind, event);
  member->callbacks.send(member->callbacks.context, frame);
}

static void say_what_is_ready(Sample_member* member) {
  for (uint16_t event = 0; !member->holding && event < 8u * Sample_FLAG_BYTES; ++event) {
    if (member->refused_by_me[event / 8] == 0) {
      event |= 7;
    } else if (has_flag(member->refused_by_me, event) && Sample_enabled(&member->machine, event)) {
      set_flag(member->refused_by_me, event, false);
      post(member, READY, event);
    }
  }
}

static bool perform(Sample_member* member, uint16_t event) {
  return Sample_enabled(&member->machine, event) && member->callbacks.act(member->callbacks.context, event) &&
         Sample_fire(&member->machine, event);
}

void Sample_join(Sample_member* member, uint16_t run, Sample_callbacks callbacks) {
  Sample_reset(&member->machine);
  member->callbacks = callbacks;
  member->line.sent = member->line.taken = 0;
  member->run = run;
  member->asked = member->stuck_on = LACONIC_NO_EVENT;
  member->started = member->holding = false;
  for (uint16_t at = 0; at < Sample_FLAG_BYTES; ++at) {
    member->refused_by_others[at] = member->refused_by_me[at] = 0;
  }
  post(member, JOIN, LACONIC_NO_EVENT);
}

laconic_result Sample_request(Sample_member* member, uint16_t event) {
  const uint8_t role = role_of(event);
  if (member->stuck_on != LACONIC_NO_EVENT) {
    return LACONIC_STOPPED;
  }
  if (role < PRIVATE) {
    return LACONIC_IGNORED;
  }
  if (!member->started || member->holding || member->asked != LACONIC_NO_EVENT ||
      has_flag(member->refused_by_others, event) || !Sample_enabled(&member->machine, event)) {
    return LACONIC_LATER;
  }
  if (role == AGREED) {
    member->asked = event;
    post(member, ASK, event);
    return LACONIC_ASKED;
  }
  if (!perform(member, event)) {
    return LACONIC_LATER;
  }
  if (role == ANNOUNCED) {
    post(member, DID, event);
  }
  say_what_is_ready(member);
  return LACONIC_OK;
}

laconic_result Sample_deliver(Sample_member* member, const uint8_t frame[LACONIC_FRAME_SIZE]) {
  const uint8_t kind = frame[0];
  const uint16_t event = word_at(frame + 4);
  const laconic_result result =
      kind < START || frame[1] != Sample_NUMBER ? LACONIC_IGNORED : inspect(frame, &member->line, member->run);
  if (member->stuck_on != LACONIC_NO_EVENT) {
    return LACONIC_STOPPED;
  }
  if (result != LACONIC_OK) {
    return result;
  }
  ++member->line.taken;
  switch (kind) {
  case START:
    member->started = true;
    break;
  case HEAR:
  case COMMIT:
    if (!Sample_receive(&member->machine, event)) {
      member->stuck_on = event;
      return LACONIC_STOPPED;
    }
    if (member->callbacks.told) {
      member->callbacks.told(member->callbacks.context, event);
    }
    break;
  case VOTE:
    member->holding = true;
    if (Sample_enabled(&member->machine, event)) {
      post(member, YES, event);
    } else {
      set_flag(member->refused_by_me, event, true);
      post(member, NO, event);
    }
    break;
  case GO:
    post(member, perform(member, event) ? DONE : CANCEL, event);
    member->asked = LACONIC_NO_EVENT;
    break;
  case REFUSED:
    member->asked = LACONIC_NO_EVENT;
    set_flag(member->refused_by_others, event, true);
    break;
  case RETRY:
    set_flag(member->refused_by_others, event, false);
    break;
  default:
    break;
  }
  if (kind == COMMIT || kind == RELEASE) {
    member->holding = false;
  }
  say_what_is_ready(member);
  return LACONIC_OK;
}
