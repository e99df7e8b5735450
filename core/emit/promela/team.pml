/* The agents, a network that delays messages, and the task as a monitor.

     sh check.sh           checks the team with Spin, within the bound below
     spin -t team.pml      replays the fault that it found

   An event happens when all its gatekeepers enable it, and they all move at once. Its listeners get a message at any
   later time. No message overtakes one that could have caused it, and a gatekeeper takes part only after the messages
   to it that came before the handshake. There are three faults:
     extra     the team does an event that the task forbids
     stuck     an agent gets a message that its local task cannot take
     blocked   no message is on its way, and the team refuses an event that the task allows

   THE BOUND. At most BOUND events have messages in flight at once; a further one waits. That adds no run, so each fault
   found is real. It may hide runs, and then the search prints "the bound was reached". Without that line, it covered
   all delays. For a larger bound, up to 30: sh check.sh -DBOUND=5 */
#ifndef BOUND
/* BEGIN bound */
#define BOUND 3
/* END bound */
#endif

/* `next_X` is the state after a move, or -1 where there is none. It is -1 plus a term for each transition.
   (test -> yes : no) splits a long sum. */
#define MOVE(state, from, to) (state == from) * (to + 1)
#define LEAST(one, other) ((one) < (other) -> (one) : (other))
#define GREATEST(one, other) ((one) > (other) -> (one) : (other))

/* BEGIN automata */
#define AGENTS 1
byte task;
#define next_task (MOVE(task, 0, 1) - 1)
/* END automata */

/* ---- The network. Each event with messages in flight has a slot, and a set of slots is a mask. ---- */

#if BOUND <= 8
#define slots byte
#else
#define slots int
#endif
#define ALL_SLOTS ((1 << BOUND) - 1)

slots used;
short carried[BOUND]; /* The event in each slot. */
slots causes[BOUND]; /* The events that came before this one, and could have caused it. */
slots inbox[AGENTS]; /* The events whose message to this agent is on its way. */
slots past[AGENTS];  /* The events that came before this agent's present state. */
slots choices;
byte slot;

hidden int each, joint_past, sent;
hidden byte extra, stuck, blocked;

/* Embedded C only prints the notice and lets the search go deeper. It has no part in the model. */
c_code {
  static int bound_was_reached;
  extern long maxdepth;
  __attribute__((constructor)) static void search_deeper(void) { maxdepth = 2000000; }
}

inline note_the_bound() {
  c_code { if (!bound_was_reached++) { puts("NOTE: the bound was reached, so runs with more in flight are left out"); } }
}

/* Takes a slot for an event whose gatekeepers have `joint_past` as their past. */
inline post(event) {
  each = 0;
  do
  :: used & (1 << each) -> each++
  :: else -> break
  od;
  sent = 1 << each;
  used = used | sent;
  carried[each] = event;
  causes[each] = joint_past;
  joint_past = joint_past | sent
}

#define tell(agent) inbox[agent] = inbox[agent] | sent
#define can_arrive(agent, at) ((inbox[agent] & (1 << at)) && !(inbox[agent] & causes[at]))

/* Sets `slot` to any message that may arrive now. The oldest always may. */
inline choose_message(agent) {
  d_step {
    choices = 0;
    for (each : 0 .. BOUND - 1) { choices = choices | (can_arrive(agent, each) -> 1 << each : 0) }
    skip
  }
  do
  :: choices >> (slot + 1) -> slot++
  :: choices & (1 << slot) -> break
  od;
  choices = 0
}

/* Takes the message in `slot` off the network, and frees the slot if that was its last. */
inline arrive(agent) {
  d_step {
    sent = 1 << slot;
    inbox[agent] = inbox[agent] & ~sent;
    past[agent] = past[agent] | causes[slot] | sent;
    used = 0;
    for (each : 0 .. AGENTS - 1) { used = used | inbox[each] }
    for (each : 0 .. AGENTS - 1) { past[each] = past[each] & used }
    for (each : 0 .. BOUND - 1) { causes[each] = causes[each] & used }
    if
    :: !(used & sent) -> carried[slot] = 0; causes[slot] = 0
    :: else
    fi;
    slot = 0
  }
}

/* ---- The team ---- */

active proctype team() {
end:
  do
/* BEGIN steps */
  :: d_step { used == 0 -> blocked = next_task < 0; assert(!blocked) }
/* END steps */
  od
}
