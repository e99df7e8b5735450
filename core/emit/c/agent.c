#include "agent.h"

#include "framing.h"

/* What an event is to this agent. It owns the last three kinds. */
enum { UNKNOWN, HEARD, APPROVED, PRIVATE, ANNOUNCED, AGREED, UNCONTROLLABLE = 8 };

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

static uint8_t role_of(uint16_t event) {
  return event + 1ul > EVENTS ? (uint8_t)UNKNOWN : (uint8_t)(READ(roles[event]) % UNCONTROLLABLE);
}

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
  const Sample_machine earlier = *machine;
  run_steps(&earlier, event, machine);
#endif
  for (position use = (position)READ(first_use[event]); use < READ(first_use[event + 1]); ++use) {
    machine->views[READ(use_view[use])] = target_of(machine, use);
  }
  return true;
}

bool Sample_fire(Sample_machine* machine, uint16_t event) {
  return role_of(event) != HEARD && Sample_receive(machine, event);
}

#include "member.c"
