#include "bdd.hpp"

#include "../automata/budget.hpp"
#include "../automata/limits.hpp"

#include <unordered_set>
#include <vector>

#include <buddy/kernel.h>
// BuDDy's C++ layer is not built.
#undef bdd_init

namespace laconic {
namespace {

constexpr Limit most_nodes{20'000'000, "20 million nodes"};
constexpr unsigned steps_between_counts = 1024;

std::recursive_timed_mutex buddy_mutex;
unsigned open_sessions = 0;
/// BuDDy cannot go on after it was refused memory, until it is started again.
bool is_out_of_memory = false;

void throw_buddy_error(int code) {
  if (code == BDD_NODENUM) {
    most_nodes.enforce(UINT64_MAX, "the set of states");
  }
  if (code == BDD_MEMORY) {
    is_out_of_memory = true;
    throw std::bad_alloc();
  }
  throw std::logic_error(bdd_errstring(code));
}

void start_buddy() {
  // Small tasks must not wait for a large table, and large ones must not collect their garbage all the time.
  constexpr int first_nodes = 4000;
  constexpr int nodes_for_each_cached_result = 6;
  constexpr int least_percent_free = 65;
  bdd_error_hook(throw_buddy_error);
  bdd_init(first_nodes, first_nodes / nodes_for_each_cached_result);
  bdd_error_hook(throw_buddy_error);
  bdd_gbc_hook(nullptr);
  bdd_setmaxnodenum(static_cast<int>(most_nodes.most));
  bdd_setmaxincrease(static_cast<int>(most_nodes.most));
  bdd_setminfreenodes(least_percent_free);
  bdd_setcacheratio(nodes_for_each_cached_result);
}

void begin_operation() {
  if (is_out_of_memory) {
    throw std::bad_alloc();
  }
  spend();
}

int applied(int left, int right, int operation) {
  begin_operation();
  return bdd_apply(left, right, operation);
}

int child(int node, unsigned variable, bool value) {
  return node < 2 || LEVEL(node) != variable ? node : (value ? HIGH(node) : LOW(node));
}

} // namespace

extern "C" {
unsigned laconic_bdd_steps_left = steps_between_counts;

void laconic_bdd_count_steps() {
  laconic_bdd_steps_left = steps_between_counts;
  spend(steps_between_counts);
}
}

BddSession::BddSession(unsigned variable_count) : lock_(buddy_mutex, std::defer_lock) {
  while (!lock_.try_lock_for(std::chrono::milliseconds(20))) {
    Budget::enforce();
  }
  if (bdd_isrunning() == 0) {
    is_out_of_memory = false;
    laconic_bdd_steps_left = steps_between_counts;
    start_buddy();
  }
  // It needs at least one.
  if (const int wanted = static_cast<int>(variable_count) + 1; wanted > bdd_varnum()) {
    bdd_setvarnum(wanted);
  }
  ++open_sessions;
}

BddSession::~BddSession() {
  if (--open_sessions == 0) {
    bdd_done();
  }
}

Bdd::Bdd(int node) : node_(node) {
  if (node_ >= 2) {
    INCREF(node_);
  }
}

Bdd::~Bdd() {
  if (node_ >= 2) {
    DECREF(node_);
  }
}

Bdd Bdd::branch(unsigned variable, const Bdd& if_false, const Bdd& if_true) {
  begin_operation();
  return Bdd(bdd_makenode(variable, if_false.node_, if_true.node_));
}

std::size_t Bdd::size() const {
  const auto count = static_cast<std::size_t>(bdd_nodecount(node_));
  spend(count / 2);
  return count;
}

unsigned Bdd::top() const { return node_ < 2 ? no_variable : LEVEL(node_); }

Bdd Bdd::given(unsigned variable, bool value) const { return Bdd(child(node_, variable, value)); }

Bdd Bdd::operator&(const Bdd& other) const { return Bdd(applied(node_, other.node_, bddop_and)); }
Bdd Bdd::operator|(const Bdd& other) const { return Bdd(applied(node_, other.node_, bddop_or)); }
Bdd Bdd::operator^(const Bdd& other) const { return Bdd(applied(node_, other.node_, bddop_xor)); }

Bdd Bdd::operator-(const Bdd& other) const {
  // BuDDy's own difference takes no short cuts, and so walks all that the two diagrams share.
  return *this ^ (*this & other);
}

Bdd Bdd::forgetting(const Bdd& variables) const {
  begin_operation();
  return Bdd(bdd_exist(node_, variables.node_));
}

Bdd Bdd::and_forgetting(const Bdd& other, const Bdd& variables) const {
  begin_operation();
  return Bdd(bdd_appex(node_, other.node_, bddop_and, variables.node_));
}

bool Bdd::meets(const Bdd& other) const {
  std::unordered_set<std::uint64_t> seen;
  for (std::vector<std::pair<int, int>> pending{{node_, other.node_}}; !pending.empty();) {
    const auto [left, right] = pending.back();
    pending.pop_back();
    spend();
    if (left == 0 || right == 0) {
      continue;
    }
    if (left == 1 || right == 1 || left == right) {
      return true;
    }
    if (seen.insert(static_cast<std::uint64_t>(left) << 32U | static_cast<std::uint64_t>(right)).second) {
      const unsigned variable = std::min<unsigned>(LEVEL(left), LEVEL(right));
      for (const bool value : {true, false}) {
        pending.emplace_back(child(left, variable, value), child(right, variable, value));
      }
    }
  }
  return false;
}

} // namespace laconic
