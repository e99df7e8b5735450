/* The protocol that the C and Python code use for messages and handshakes. It is the same for every task.

     sh check.sh handshake.pml -m100000

   The agents stand in a ring. Each may do an event of its own, which all the others hear. Each may also propose one,
   which the next VOTERS agents approve and the agent after them hears. So the proposals overlap. An agent changes its
   mind about every event with each move, and a proposer may decline at the last moment. With -DHASTY=1, one agent may
   also withdraw its ask, urge, or have its event pass as urgent. Spin checks that
     - a handshake is atomic: when its event happens, every voter enables it and holds still;
     - delivery is causal, and a gatekeeper has had every message that came before the handshake;
     - the team comes to rest only with all messages delivered, no handshake open, nobody giving way, and no possible
       event forgotten.

   With -DDOOR, all agents want to go through one door, again and again. Agent 0 approves the others' entering, and hears
   their leaving. Spin checks fairness: once agent 0 has refused an entry, its own or another's, each other agent enters
   at most once before it does.

   Each of -DNO_SECOND_VOTE, -DNO_HOLDING, -DNO_READY, -DNO_VOTE_PRIORITY, -DNO_GIVING_WAY, -DNO_OVERTAKING and
   -DNO_OWN_TURN takes one rule out, and Spin then finds the fault that the rule prevents. */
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
#ifndef HASTY
#define HASTY 0
#endif

#define only(x) (1 << (x))
#define ALL (only(N) - 1)
#define turned(set, by) ((((set) << (by)) | ((set) >> (N - (by)))) & ALL)
#define is(set) (set & only(me))
#define flip(set) set = set ^ only(me)
#define clear(set, x) set = set & ~only(x)

/* Event a is the proposal of agent a, and event N + a is its own. In the ring, each happens at most once. */
byte voters_of[N], hearers_of[N];
#define voters(e) voters_of[e]
#define hearers(e) hearers_of[e]
#ifdef DOOR
#define others(a) (a > 0 -> 1 : 0)
#else
#define others(a) (ALL & ~only(a))
#endif
#define gatekeepers(e) (only(e) | voters(e))
#define overlap(e, f) ((gatekeepers(e) & (gatekeepers(f) | hearers(f))) || (hearers(e) & gatekeepers(f)))

mtype = { DID, ASK, YES, NO, DONE, CANCEL, READY, PASS, URGE };
mtype = { HEAR, VOTE, GO, REFUSED, COMMIT, RELEASE, RETRY, TURN, RESUME };
chan up[N] = [8] of { mtype, byte };
chan down[N] = [12] of { mtype, byte };
#define send(line, kind, e) assert(nfull(line)); line ! kind, e

/* The agents, as sets. `willing` stands for the local task: it says whether the agent enables the proposals. */
byte willing, holding, has_voted, asking, withdrawn, refused_by_others, has_done, has_proposed, was_hasty;
byte announced[N], vote_due[N]; /* The first is a set. The second is an event plus one. */
chan waiting[N] = [N] of { byte };

/* The relay. `queue` holds the proposers in the order of their turns, and the sets are of proposers too. */
byte queue[N], queued, listed, running, refused, outdated, is_turn, is_offer;
byte awaited[N], giving_way[N], overtaken_by[N];
byte held_back, owing;

/* What really happened. Only the assertions read these. */
byte inbox[N], past[N], causes[2 * N];
byte kept_out, passed_by[N];

hidden byte i, j, k, at, event, busy, all_past, may_pass, is_behind, own_is_first, them, about;
hidden mtype kind;

#ifdef DOOR
inline happen(e, keepers, listeners) {
  for (i : 0 .. N - 1) {
    if
    :: i != e && (kept_out & only(i)) -> assert(!(passed_by[i] & only(e))); passed_by[i] = passed_by[i] | only(e)
    :: i == e -> clear(kept_out, i); passed_by[i] = 0
    :: else
    fi
  }
  skip
}
#else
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
#endif

inline forget() {
  all_past = 0;
  for (i : 0 .. N - 1) { all_past = all_past | inbox[i] }
  for (i : 0 .. N - 1) { past[i] = past[i] & all_past }
  for (i : 0 .. 2 * N - 1) { causes[i] = (all_past & only(i) -> causes[i] & all_past : 0) }
  skip
}

/* ---- An agent. Each of its moves rules out every other, since it changes its mind. ---- */

#ifdef NO_HOLDING
#define is_free (!is(asking))
#else
#define is_free (!is(asking) && !is(holding))
#endif
#define another_is_first (len(waiting[me]) > 0 && !(waiting[me] ? [eval(me)]))
#ifdef NO_GIVING_WAY
#define must_give_way false
#else
#define must_give_way (is(willing) && another_is_first)
#endif
#ifdef DOOR
#define wants_to_ask (me > 0)
#else
#define wants_to_ask (me < PROPOSERS && !is(has_proposed))
#endif

inline wait_for(e) {
#ifdef DOOR
  kept_out = kept_out | only(e);
#endif
  if
  :: waiting[me] ?? [eval(e)]
  :: else -> waiting[me] ! e
  fi
}

inline stop_waiting(e) {
  clear(announced[me], e);
  if
  :: waiting[me] ?? [eval(e)] -> waiting[me] ?? eval(e)
  :: else
  fi
}

/* Sets `is_behind` to whether its own event has waited longer. With `announces`, it says what is ready on the way. */
inline look_through_waiting(e, announces) {
  is_behind = false; may_pass = false; k = len(waiting[me]); own_is_first = !another_is_first;
  for (i : 1 .. k) {
    waiting[me] ? j;
    may_pass = may_pass || j == e;
#ifndef NO_OWN_TURN
    is_behind = is_behind || (j == me && !may_pass);
#endif
    if
    :: announces && j != me && !is_behind && !(announced[me] & only(j)) ->
      announced[me] = announced[me] | only(j); send(up[me], READY, j)
    :: announces && j != me && is_behind && own_is_first && !is(announced[me]) ->
      flip(announced[me]); send(up[me], READY, me)
    :: else
    fi;
    waiting[me] ! j
  }
  skip
}

inline say_what_is_ready() {
#ifndef NO_READY
  if
  :: !is(has_voted) && is(willing) -> look_through_waiting(N, true)
  :: else
  fi;
#endif
  event = vote_due[me] - 1;
  look_through_waiting(event, false);
  if
  :: !vote_due[me]
  :: vote_due[me] && is_behind && own_is_first && is(willing) && !is(has_voted) ->
    if
    :: !is(announced[me]) -> flip(announced[me]); send(up[me], READY, me)
    :: else
    fi
  :: else ->
    vote_due[me] = 0; has_voted = has_voted | only(me);
    if
    :: is(willing) -> holding = holding | only(me); send(up[me], YES, event)
    :: else -> clear(holding, me); wait_for(event); clear(announced[me], event); send(up[me], NO, event)
    fi
  fi;
  skip
}

inline ask() { flip(asking); send(up[me], ASK, me) }

/* A program that keeps asking does so at least once in a round trip to the relay. */
#define may_enter (me == 0 && is(willing) && is_free && !must_give_way)
inline enter() { flip(willing); flip(has_done); stop_waiting(0); happen(0, 1, 0) }

proctype agent(byte me) {
end:
  do
#ifdef DOOR
  :: d_step { may_enter -> enter(); say_what_is_ready() }
  :: d_step { me == 0 && !is(has_done) && !may_enter && !(waiting[me] ?? [0]) -> wait_for(0) }
  :: d_step {
      is(has_done) && is_free ->
      flip(has_done); flip(willing);
      if
      :: me > 0 -> send(up[me], DID, N + me)
      :: else -> say_what_is_ready()
      fi
    }
#else
  :: d_step {
      me < DOERS && is_free && !is(has_done) ->
      flip(has_done); flip(willing);
      happen(N + me, only(me), others(me));
      send(up[me], DID, N + me);
      say_what_is_ready()
    }
  :: d_step {
      down[me] ? [GO, _] && !is(withdrawn) ->
      down[me] ? _, _;
      flip(asking); flip(has_proposed);
      send(up[me], CANCEL, me)
    }
  :: d_step {
      me < HASTY && !is(was_hasty) && is(asking) ->
      flip(was_hasty); flip(asking); flip(withdrawn);
      send(up[me], CANCEL, me)
    }
  :: d_step { me < HASTY && !is(was_hasty) && is(holding) -> flip(was_hasty); send(up[me], URGE, me) }
#endif
  :: d_step { wants_to_ask && !is(asking) && is(willing) && !is(refused_by_others) && !must_give_way -> ask() }
  :: d_step {
      down[me] ? [GO, _] && !is(withdrawn) && is(willing) ->
      down[me] ? _, _;
      assert((voters(me) & willing & holding) == voters(me) && !is(holding));
      flip(asking); flip(willing);
#ifdef DOOR
      flip(has_done);
#else
      flip(has_proposed);
#endif
      happen(me, gatekeepers(me), hearers(me));
      send(up[me], DONE, me);
      say_what_is_ready()
    }
  :: d_step {
      len(down[me]) > 0 && (is(withdrawn) || !(down[me] ? [GO, _])) ->
      down[me] ? kind, event;
      if
      :: kind == HEAR ->
#ifndef DOOR
        assert((inbox[me] & only(event)) && !(inbox[me] & causes[event]));
        inbox[me] = inbox[me] ^ only(event);
        past[me] = past[me] | causes[event] | only(event);
        forget();
#endif
        flip(willing)
      :: kind == VOTE -> vote_due[me] = event + 1
      :: kind == COMMIT ->
        assert(is(willing)); flip(willing); clear(holding, me); clear(has_voted, me);
        if
        :: waiting[me] ?? [eval(event)] -> waiting[me] ?? eval(event); waiting[me] ! event
        :: else
        fi
      :: kind == RELEASE ->
        clear(holding, me); clear(has_voted, me);
        if
        :: vote_due[me] -> vote_due[me] = 0; send(up[me], NO, event)
        :: else
        fi
      :: (kind == GO || kind == REFUSED) && is(withdrawn) -> flip(withdrawn)
      :: kind == REFUSED && !is(withdrawn) -> flip(asking); flip(refused_by_others)
      :: kind == RETRY -> clear(refused_by_others, me)
      :: kind == TURN ->
        clear(refused_by_others, me);
        if
        :: is(asking)
        :: !is(asking) && wants_to_ask && is(willing) -> ask()
        :: else -> send(up[me], PASS, me)
        fi
      :: kind == RESUME ->
        if
        :: event == me && may_enter -> enter()
        :: else
        fi;
        if
        :: (announced[me] & only(event)) && (event != me || !is(holding)) -> stop_waiting(event)
        :: else -> clear(announced[me], event)
        fi
      fi;
      say_what_is_ready()
    }
  od
}

/* ---- The relay ---- */

#define post(agents, what, e) them = agents; about = e; post_to_them(what)
inline post_to_them(what) {
  for (k : 0 .. N - 1) {
    if
    :: them & only(k) -> send(down[k], what, about)
    :: else
    fi
  }
  skip
}

inline call_vote(e) {
  awaited[e] = voters(e);
  clear(outdated, e); clear(refused, e);
  post(voters(e), VOTE, e)
}

inline release(e, outcome) {
  owing = owing | awaited[e];
  awaited[e] = 0;
  clear(running, e); clear(refused, e); clear(outdated, e);
  post(voters(e), outcome, e)
}

inline end_handshake(e, outcome) {
  post(giving_way[e], RESUME, e);
  if
  :: running & only(e) -> release(e, outcome)
  :: else
  fi;
  post((outcome == COMMIT -> hearers(e) : 0), HEAR, e);
  clear(listed, e); clear(is_turn, e); clear(is_offer, e);
  giving_way[e] = 0; overtaken_by[e] = 0;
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

inline offer_turn(e) {
  at = queued;
#ifndef NO_OVERTAKING
  do
  :: at > 0 && !(is_turn & only(queue[at - 1])) && !(overtaken_by[queue[at - 1]] & only(e)) ->
    j = queue[at - 1]; queue[at] = j; at--;
    if
    :: awaited[j] && overlap(e, j) -> release(j, RELEASE)
    :: else
    fi
  :: else -> break
  od;
#endif
  queue[at] = e; queued++;
  may_pass = true;
  for (i : 0 .. queued - 1) {
    j = queue[i];
    may_pass = may_pass && (i >= at || !overlap(e, j));
    overtaken_by[j] = overtaken_by[j] | (i > at && may_pass -> only(e) : 0)
  }
  listed = listed | only(e); is_turn = is_turn | only(e); is_offer = is_offer | only(e);
  post(only(e), TURN, e)
}

inline start_handshakes() {
  busy = owing;
  for (i : 0 .. N - 1) { busy = busy | (held_back & only(i) -> others(i) : 0) }
  for (i : 0 .. queued - 1) {
    j = queue[i];
    may_pass = !((running | is_offer) & only(j)) && !(gatekeepers(j) & busy);
    for (at : 0 .. queued - 1) {
      may_pass = may_pass && !((at < i || (running & only(queue[at]))) && overlap(j, queue[at]))
    }
    if
    :: may_pass -> running = running | only(j); call_vote(j)
    :: else
    fi
  }
  skip
}

/* Every handshake has a gatekeeper that hears this event, so all that run are disturbed. */
inline pass_on() {
  up[me] ? _, event;
  clear(held_back, me);
#ifndef NO_SECOND_VOTE
  outdated = running;
#endif
  post(others(me), HEAR, event);
  start_handshakes()
}

#ifdef NO_VOTE_PRIORITY
#define owes_vote false
#else
#define owes_vote is((awaited[0] | awaited[1] | awaited[2 % N] | awaited[N - 1]))
#endif
#define acts(e) ((running & only(e)) && !awaited[e])
#define nobody_acts (!acts(0) && !acts(1) && !acts(2 % N) && !acts(N - 1))
#define may_pass_on (!running || (owes_vote && nobody_acts))

/* The relay takes one note at a time, from any agent. This is its line from one of them. */
proctype relay(byte me) {
end:
  do
  :: d_step { up[me] ? [DID, _] && (may_pass_on || (me < HASTY && nobody_acts)) -> pass_on() }
  :: d_step { up[me] ? [DID, _] && !may_pass_on && !is(held_back) -> flip(held_back) }
  :: d_step {
      len(up[me]) > 0 && !(up[me] ? [DID, _]) ->
      up[me] ? kind, event;
      if
      :: kind == ASK && is(listed) -> clear(is_offer, me)
      :: kind == ASK && !is(listed) -> flip(listed); queue[queued] = me; queued++
      :: (kind == YES || kind == NO) && is(owing) -> flip(owing)
      :: (kind == YES || kind == NO) && !is(owing) ->
        assert(is(awaited[event]));
        flip(awaited[event]);
        refused = refused | (kind == NO -> only(event) : 0);
        if
        :: awaited[event]
        :: !awaited[event] && (refused & only(event)) -> post(only(event), REFUSED, event); end_handshake(event, RELEASE)
        :: !awaited[event] && !(refused & only(event)) && (outdated & only(event)) -> call_vote(event)
        :: else -> post(only(event), GO, event)
        fi
      :: kind == DONE -> end_handshake(me, COMMIT)
      :: kind == CANCEL && is(listed) && !is(is_offer) ->
        post((acts(me) -> 0 : only(me)), REFUSED, me);
        end_handshake(me, RELEASE)
      :: kind == PASS && is(is_offer) -> end_handshake(me, RELEASE)
      :: kind == READY && event == me -> post(only(me), RESUME, me)
      :: kind == READY && event != me ->
        if
        :: listed & only(event) -> post(only(event), RETRY, event)
        :: else -> offer_turn(event)
        fi;
        giving_way[event] = giving_way[event] | only(me)
      :: kind == URGE ->
        for (j : 0 .. N - 1) {
          if
          :: awaited[j] && is(voters(j)) -> release(j, RELEASE)
          :: else
          fi
        }
        skip
      :: else
      fi;
      start_handshakes()
    }
  od
}

init {
  byte me;
  atomic {
#ifdef DOOR
    willing = ALL;
    for (me : 1 .. N - 1) { voters_of[me] = only(0) }
#else
    for (me : 0 .. N - 1) {
      voters_of[me] = turned((only(VOTERS) - 1) << 1, me);
      hearers_of[me] = turned((LISTENING << (VOTERS + 1)) & ALL, me)
    }
    select(willing : 0 .. ALL);
#endif
    for (me : 0 .. N - 1) { run agent(me); run relay(me) }
  }
  timeout ->
  d_step {
#ifdef DOOR
    assert(false);
#endif
    assert(!holding && !has_voted && !asking && !withdrawn && !queued && !held_back && !owing);
    for (me : 0 .. N - 1) {
      assert(!inbox[me] && len(up[me]) == 0 && len(down[me]) == 0 && !announced[me]);
      assert(!is(refused_by_others) || (voters(me) & ~willing))
    }
    skip
  }
}
