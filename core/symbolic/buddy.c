/* BuDDy as one unit, with a few of its macros replaced. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <buddy/cache.h>
#include <buddy/kernel.h>

/* It jumps only to reorder variables, which we never ask for. Emscripten cannot mix such jumps with exceptions. */
#undef setjmp
#undef longjmp
#define setjmp(place) 0
#define longjmp(place, value) abort()

/* The original may move the stack before the value is there, and a garbage collection in between then crashes. */
static inline int push_reference(int node) { return *bddrefstacktop++ = node; }
#undef PUSHREF
#define PUSHREF(node) push_reference(node)

/* Every step of every operation looks into a cache, so this is where its work is counted and can be stopped. */
extern unsigned laconic_bdd_steps_left;
void laconic_bdd_count_steps(void);
#undef BddCache_lookup
#define BddCache_lookup(cache, hash)                                                                                   \
  (--laconic_bdd_steps_left == 0 ? laconic_bdd_count_steps() : (void)0,                                                \
   &(cache)->table[(unsigned)(hash) % (unsigned)(cache)->tablesize])

/* Its test for primes must not seed or use up the random numbers of the program around it. */
static unsigned prime_random = 1;
#define srand(seed) (prime_random = 1)
#define rand() ((prime_random = prime_random * 1103515245U + 12345U) >> 8)

#include <buddy/bddop.c>
#include <buddy/cache.c>
#include <buddy/kernel.c>
#include <buddy/pairs.c>
#include <buddy/prime.c>

/* These stand in for the files that are left out. */
void bdd_fdd_init(void) {}
void bdd_fdd_done(void) {}
void bdd_reorder_init(void) {}
void bdd_reorder_done(void) {}
void bdd_reorder_auto(void) {}
int bdd_reorder_ready(void) { return 0; }
int bdd_reorder_gain(void) { return 0; }
void bdd_enable_reorder(void) {}
void bdd_disable_reorder(void) {}
