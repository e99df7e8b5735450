/* How a team in C starts. It is the same for every task.

     sh check.sh start.pml

   The network never forgets: any frame that was ever sent may arrive at any time, and any number of times. Boards boot
   in any order, and REBOOTS of them boot again at any point, each time with a new number. Spin checks that
     - an agent starts only by a frame that was sent for its present boot;
     - no boot of an agent is in two teams, so whoever starts has partners that start from the beginning too;
     - the team does start, whatever the order, unless a board reboots after the last one has joined.

   Each of -DNO_BOOT_NUMBER, -DNO_TICKET and -DNO_GREETING takes one rule out, and Spin then finds the fault that the
   rule prevents. */
#define N 2
#ifndef REBOOTS
#define REBOOTS 1
#endif
#define BOOTS (REBOOTS + 2)
#define only(x) (1 << (x))
#define ALL (only(N) - 1)
#define of(agent, boot) ((agent) * BOOTS + (boot))
/* Each boot of the relay has its own tickets. Ticket 0 is none. */
#define TICKETS (4 * BOOTS)

/* The frames that were ever sent, as sets of tickets. */
short hello[N], join[N * BOOTS], bind[N * BOOTS], bound[N * BOOTS], start[N * BOOTS];
#define has(frames, ticket) (frames & only(ticket))
#define is_new(frames, ticket) (!has(frames, ticket))
#define send(frames, ticket) frames = frames | only(ticket)
/* A greeting that was sent before the other side booted may be lost for good. These are the ones that are sure to come. */
short sure_hello[N], sure_join[N];

byte boot[N], ticket[N], started;
byte relay_boot, line_boot[N], line_ticket[N], joined, offered, has_bound;

byte reboots;
bool is_too_late;
byte team_of[N * BOOTS];
hidden byte i;

#define next_ticket(a) (line_ticket[a] + 1)
#define is_joined(a, b) ((joined & only(a)) && line_boot[a] == b)
#ifdef NO_TICKET
#define is_fresh(a, t) (t > 0)
#else
#define is_fresh(a, t) (t == next_ticket(a))
#endif
#ifdef NO_BOOT_NUMBER
#define is_for(a, b) (b > 0)
#else
#define is_for(a, b) (b == boot[a])
#endif

inline greet(a) { send(hello[a], next_ticket(a)); send(sure_hello[a], next_ticket(a)) }
inline post_join(a, t) { send(join[of(a, boot[a])], t); send(sure_join[a], t) }

inline note_boot(number) {
  reboots = reboots + (number > 0);
  is_too_late = is_too_late || offered;
  number++
}

/* What each side does with a frame. The tests say whether that changes anything. */
#define takes_hello(a, t) (boot[a] && !ticket[a] && is_new(sure_join[a], t))
#define takes_bind(a, b, t) (boot[a] && !ticket[a] && has(bind[of(a, b)], t) && is_for(a, b))
#define takes_start(a, b, t) (ticket[a] == t && !(started & only(a)) && has(start[of(a, b)], t) && is_for(a, b))
#define hears_join(a, b) (relay_boot && has_bound != ALL && !is_joined(a, b))
#define takes_join(a, b, t) (hears_join(a, b) && (is_fresh(a, t) || is_new(sure_hello[a], next_ticket(a))))
#define takes_bound(a) ((offered & ~has_bound & only(a)) && has(bound[of(a, line_boot[a])], line_ticket[a]))

active proctype team() {
  byte a, b, t;
  bool moves;
end:
  do
  :: atomic {
      select(a : 0 .. N - 1);
      select(b : 0 .. BOOTS - 1);
      select(t : 0 .. TICKETS - 1);
      if
      :: b == 0 && t == 0 && (!boot[a] || reboots < REBOOTS) ->
        note_boot(boot[a]);
        ticket[a] = 0; started = started & ~only(a); sure_hello[a] = 0; sure_join[a] = 0;
        post_join(a, 0)
      :: a == 0 && b == 0 && t == 0 && (!relay_boot || reboots < REBOOTS) ->
        note_boot(relay_boot);
        joined = 0; offered = 0; has_bound = 0;
        for (i : 0 .. N - 1) {
          line_boot[i] = 0; line_ticket[i] = 4 * relay_boot; sure_join[i] = 0; sure_hello[i] = 0;
#ifndef NO_GREETING
          greet(i)
#endif
        }
      :: b == 0 && has(hello[a], t) && takes_hello(a, t) -> post_join(a, t)
      :: takes_bind(a, b, t) -> ticket[a] = t; send(bound[of(a, b)], t)
      :: t > 0 && takes_start(a, b, t) ->
        assert(b == boot[a]);
        started = started | only(a)
      :: has(join[of(a, b)], t) && takes_join(a, b, t) ->
        if
        :: !is_fresh(a, t) -> greet(a)
        :: else ->
          line_boot[a] = b; line_ticket[a] = t;
          joined = joined | only(a); offered = offered & ~only(a); has_bound = has_bound & ~only(a);
          for (i : 0 .. N - 1) {
            if
            :: joined == ALL && !(offered & only(i)) ->
              offered = offered | only(i);
              send(bind[of(i, line_boot[i])], line_ticket[i])
            :: else
            fi
          }
        fi
      :: b == 0 && t == 0 && takes_bound(a) ->
        has_bound = has_bound | only(a);
        for (i : 0 .. N - 1) {
          if
          :: has_bound == ALL ->
            assert(!team_of[of(i, line_boot[i])]);
            team_of[of(i, line_boot[i])] = relay_boot;
            send(start[of(i, line_boot[i])], line_ticket[i])
          :: else
          fi
        }
      :: else
      fi;

      /* Unless the team has started, some frame that is sure to come must still have an effect. */
      moves = started == ALL || is_too_late || !relay_boot;
      for (a : 0 .. N - 1) {
        moves = moves || !boot[a] || takes_bound(a);
        for (t : 0 .. TICKETS - 1) {
          moves = moves || (has(sure_hello[a], t) && takes_hello(a, t)) || takes_bind(a, boot[a], t) ||
                  takes_start(a, boot[a], t) || (has(sure_join[a], t) && takes_join(a, boot[a], t))
        }
      }
      assert(moves);
      a = 0; b = 0; t = 0
    }
  od
}
