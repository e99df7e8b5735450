/* The protocol that the C and Python code use for messages and handshakes. It is the same for every task.

     spin -run -m100000 handshake.pml

   The agents stand in a ring. Each may do an event of its own, which all the others hear. Each may also propose one,
   which the next VOTERS agents approve and the agent after them hears. So the proposals overlap. An agent changes its
   mind about every event with each move, and a proposer may decline at the last moment. Spin checks that
     - a handshake is atomic: when its event happens, every voter enables it and holds still;
     - delivery is causal, and a gatekeeper has had every message that came before the handshake;
     - the team comes to rest only with all messages delivered, no handshake open, and no possible event forgotten.

   Each of -DNO_SECOND_VOTE, -DNO_HOLDING, -DNO_READY and -DNO_VOTE_PRIORITY takes one rule out, and Spin then finds
   the fault that the rule prevents. */
#ifndef N
#define N 3
#endif
#ifndef VOTERS
#define VOTERS 1
#endif
/* How many of the agents have an event of their own, and how many propose one. */
#ifndef DOERS
#define DOERS N
#endif
#ifndef PROPOSERS
#define PROPOSERS N
#endif
#ifndef LISTENING
#define LISTENING 1
#endif

#define only(x) (1 << (x))
#define ALL (only(N) - 1)
#define turned(set, by) ((((set) << (by)) | ((set) >> (N - (by)))) & ALL)

/* Event a is the proposal of agent a, and event N + a is its own. Each happens at most once. */
#define voters(e) turned((only(VOTERS) - 1) << 1, e)
#define gatekeepers(e) (only(e) | voters(e))
#define hearers(e) turned((LISTENING << (VOTERS + 1)) & ALL, e)
#define others(a) (ALL & ~only(a))

mtype = { DID, ASK, YES, NO, DONE, CANCEL, READY, HEAR, VOTE, GO, REFUSED, COMMIT, RELEASE, RETRY };
chan up[N] = [6] of { mtype, byte };
chan down[N] = [9] of { mtype, byte };
#define send(line, kind, e) assert(nfull(line)); line ! kind, e

/* The agents, as sets. `willing` stands for the local task: it says whether the agent enables the proposals. */
byte willing, holding, asking, refused_by_others, has_done, has_proposed;
byte refused_by_me[N];

/* The relay. `queue` holds the proposers in the order of asking, and the sets are of proposers too. */
byte queue[N], queued, running, refused, outdated, held_back;
byte awaited[N];

/* What really happened, as sets of events. Only the assertions read these. */
byte inbox[N], past[N], causes[2 * N];

hidden byte i, j, k, event, keeping, hearing, all_past, may_pass;
hidden mtype kind;

inline happen(e, keepers, listeners) {
  all_past = 0;
  for (i : 0 .. N - 1) { all_past = all_past | (keepers & only(i) -> past[i] : 0) }
  causes[e] = all_past;
  for (i : 0 .. N - 1) {
    if
    :: keepers & only(i) -> assert(!(inbox[i] & all_past)); past[i] = all_past | only(e)
    :: listeners & only(i) -> inbox[i] = inbox[i] | only(e)
    :: else
    fi
  }
  /* Events that have reached everyone no longer matter, and forgetting them keeps the search small. */
  forget()
}

inline forget() {
  all_past = 0;
  for (i : 0 .. N - 1) { all_past = all_past | inbox[i] }
  for (i : 0 .. N - 1) { past[i] = past[i] & all_past }
  for (i : 0 .. 2 * N - 1) { causes[i] = (all_past & only(i) -> causes[i] & all_past : 0) }
  skip
}

/* ---- An agent ---- */

#define is(set) (set & only(me))
#define flip(set) set = set ^ only(me)
#ifdef NO_HOLDING
#define is_free (!is(asking))
#else
#define is_free (!is(asking) && !is(holding))
#endif

inline say_what_is_ready() {
#ifndef NO_READY
  for (i : 0 .. N - 1) {
    if
    :: !is(holding) && is(willing) && (refused_by_me[me] & only(i)) ->
      refused_by_me[me] = refused_by_me[me] ^ only(i);
      send(up[me], READY, i)
    :: else
    fi
  }
#endif
  skip
}

proctype agent(byte me) {
end:
  do
  :: d_step {
      me < DOERS && is_free && !is(has_done) ->
      flip(has_done); flip(willing);
      happen(N + me, only(me), others(me));
      send(up[me], DID, N + me);
      say_what_is_ready()
    }
  :: d_step {
      me < PROPOSERS && is_free && is(willing) && !is(has_proposed) && !is(refused_by_others) ->
      flip(asking);
      send(up[me], ASK, me)
    }
  :: d_step {
      down[me] ? [GO, _] && is(willing) ->
      down[me] ? _, _;
      assert((voters(me) & willing & holding) == voters(me));
      flip(asking); flip(has_proposed); flip(willing);
      happen(me, gatekeepers(me), hearers(me));
      send(up[me], DONE, me);
      say_what_is_ready()
    }
  :: d_step {
      down[me] ? [GO, _] ->
      down[me] ? _, _;
      flip(asking); flip(has_proposed);
      send(up[me], CANCEL, me)
    }
  :: d_step {
      len(down[me]) > 0 && !(down[me] ? [GO, _]) ->
      down[me] ? kind, event;
      if
      :: kind == HEAR ->
        assert((inbox[me] & only(event)) && !(inbox[me] & causes[event]));
        inbox[me] = inbox[me] ^ only(event);
        past[me] = past[me] | causes[event] | only(event);
        forget();
        flip(willing)
      :: kind == VOTE ->
        holding = holding | only(me);
        if
        :: is(willing) -> send(up[me], YES, event)
        :: else -> refused_by_me[me] = refused_by_me[me] | only(event); send(up[me], NO, event)
        fi
      :: kind == COMMIT -> assert(is(willing)); flip(willing); flip(holding)
      :: kind == RELEASE -> flip(holding)
      :: kind == REFUSED -> flip(asking); flip(refused_by_others)
      :: kind == RETRY -> refused_by_others = refused_by_others & ~only(me)
      fi;
      say_what_is_ready()
    }
  od
}

/* ---- The relay ---- */

inline post(agents, what, e) {
  for (k : 0 .. N - 1) {
    if
    :: agents & only(k) -> send(down[k], what, e)
    :: else
    fi
  }
  skip
}

inline call_vote(e) {
  awaited[e] = voters(e);
  outdated = outdated & ~only(e);
  post(voters(e), VOTE, e)
}

inline end_handshake(e, outcome) {
  post(voters(e), outcome, e);
  running = running & ~only(e); refused = refused & ~only(e); outdated = outdated & ~only(e);
  j = 0;
  for (i : 0 .. queued - 1) {
    if
    :: queue[i] != e -> queue[j] = queue[i]; j++
    :: else
    fi
  }
  queued--;
  queue[queued] = 0
}

inline start_handshakes() {
  keeping = 0; hearing = 0;
  for (i : 0 .. N - 1) { hearing = hearing | (held_back & only(i) -> others(i) : 0) }
  for (i : 0 .. queued - 1) {
    j = queue[i];
    if
    :: !(running & only(j)) && !(gatekeepers(j) & (keeping | hearing)) && !(hearers(j) & keeping) ->
      running = running | only(j);
      call_vote(j)
    :: else
    fi;
    keeping = keeping | gatekeepers(j); hearing = hearing | hearers(j)
  }
  skip
}

/* Every handshake has a gatekeeper that hears this event, so all that run are disturbed. */
inline pass_on() {
  may_pass = 0;
#ifndef NO_VOTE_PRIORITY
  for (i : 0 .. N - 1) { may_pass = may_pass || is(awaited[i]) }
#endif
  for (i : 0 .. N - 1) { may_pass = may_pass && (awaited[i] || !(running & only(i))) }
  if
  :: may_pass || !running ->
    up[me] ? _, event;
    held_back = held_back & ~only(me);
#ifndef NO_SECOND_VOTE
    outdated = running;
#endif
    post(others(me), HEAR, event)
  :: else -> held_back = held_back | only(me)
  fi
}

#define owes_vote is((awaited[0] | awaited[1] | awaited[2] | awaited[N - 1]))
#define acts(e) ((running & only(e)) && !awaited[e])
#ifdef NO_VOTE_PRIORITY
#define is_held_back (is(held_back) && running)
#else
#define is_held_back (is(held_back) && running && (!owes_vote || acts(0) || acts(1) || acts(2) || acts(N - 1)))
#endif

/* The relay takes one note at a time, from any agent. This is its line from one of them. */
proctype relay(byte me) {
end:
  do
  :: d_step { up[me] ? [DID, _] && !is_held_back -> pass_on(); start_handshakes() }
  :: d_step {
      len(up[me]) > 0 && !(up[me] ? [DID, _]) ->
      up[me] ? kind, event;
      if
      :: kind == ASK -> queue[queued] = me; queued++
      :: kind == YES || kind == NO ->
        assert(is(awaited[event]));
        flip(awaited[event]);
        refused = refused | (kind == NO -> only(event) : 0);
        if
        :: awaited[event]
        :: !awaited[event] && (refused & only(event)) -> post(only(event), REFUSED, event); end_handshake(event, RELEASE)
        :: !awaited[event] && !(refused & only(event)) && (outdated & only(event)) -> call_vote(event)
        :: else -> post(only(event), GO, event)
        fi
      :: kind == DONE -> end_handshake(event, COMMIT); post(hearers(event), HEAR, event)
      :: kind == CANCEL -> end_handshake(event, RELEASE)
      :: kind == READY -> post(only(event), RETRY, event)
      fi;
      start_handshakes()
    }
  od
}

init {
  byte me;
  atomic {
    select(willing : 0 .. ALL);
    for (me : 0 .. N - 1) { run agent(me); run relay(me) }
  }
  timeout ->
  d_step {
    assert(!holding && !asking && !queued && !held_back);
    for (me : 0 .. N - 1) {
      assert(!inbox[me] && len(up[me]) == 0 && len(down[me]) == 0);
      assert(!is(refused_by_others) || (voters(me) & ~willing))
    }
    skip
  }
}
