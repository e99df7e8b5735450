#pragma once

#include "../check/conditions/violations.hpp"
#include "../check/faults.hpp"
#include "../check/verdict.hpp"
#include "../check/vetoes.hpp"

#include <array>
#include <functional>

namespace laconic {

enum class Method : std::uint8_t { greedy, feasible, search, optimal };

inline constexpr std::array all_methods{Method::greedy, Method::feasible, Method::search, Method::optimal};

inline std::string method_name(Method method) {
  return std::array{"greedy", "feasible", "search", "optimal"}.at(static_cast<std::size_t>(method));
}

inline std::optional<Method> method_named(std::string_view name) {
  for (const Method method : all_methods) {
    if (method_name(method) == name) {
      return method;
    }
  }
  return std::nullopt;
}

/// The user's choice at one step, in place of the method's own.
struct Choice {
  std::uint32_t step = 0;
  Link link;
  /// In the drop stage: keep the link even though it could go.
  bool keep = false;
};

struct SolveOptions {
  Method method = Method::optimal;
  Mode mode{};
  bool keep_links = false;
  /// Seconds. The method then returns the best that it has.
  std::optional<double> time_limit{};
  /// For `optimal`: how many of the cheapest link sets to list.
  std::uint32_t all = 0;
  std::vector<Choice> choices{};
  /// For `optimal`: fill `Solution::wcnf`.
  bool wcnf = false;
  /// The links must also work after any one such failure. Local tasks are then observers.
  Fault::Unit survive = Fault::Unit::none;

  LACONIC_RELEASED_FIELDS(method, mode, keep_links, time_limit, all, choices, wcnf)
  LACONIC_LATER_FIELDS(survive)
};

struct Step {
  enum class Kind : std::uint8_t {
    drop,      ///< `dropped` is redundant.
    keep,      ///< `subject` stays, because of `objections` or by the user's choice.
    cover,     ///< `added` removes `pairs` from the violating graph.
    branch,    ///< Lemma 8: `subject` and `sibling` leave `state`, and `common` lies on both branches.
    repair,    ///< Beyond the paper: `added` breaks `witness`.
    enforce,   ///< `search` moves to `node` of its tree.
    candidate, ///< `optimal` tries these links, and `witness` refutes them.
    bound,     ///< `optimal` proves, from what `events` need, that nothing is cheaper than `bound`.
    answer     ///< `optimal`, or a method that was stopped, ends with these links.
  };
  Kind kind = Kind::cover;
  /// Relative to the links after the previous step.
  Links added;
  Links dropped;
  Link subject;
  Conditions objections;
  std::vector<Clash> pairs;
  StateId state = no_state;
  EventId sibling = no_event;
  EventId common = no_event;
  std::optional<Witness> witness;
  std::uint32_t node = no_index;
  Cost bound = 0;
  /// What could have been chosen here, the method's own choice first. `count` is the valency in a cover step.
  /// In the last step of a one-way optimum: the best links that were found when approvals may be added too. There are
  /// none if it was shown that approvals do not help.
  std::vector<Valency> options;
  std::vector<EventId> events;
};

/// One sequence of enforcing tuples. Node 0 is the empty one; a parent precedes its children.
struct SearchNode {
  enum class Outcome : std::uint8_t { branches, solved, too_costly, repeated, unfinished };
  std::uint32_t parent = no_index;
  Links added;
  Outcome outcome = Outcome::unfinished;
  Cost cost = 0;
  /// How many of the parent's violations the tuple mends.
  std::uint32_t mends = 0;
  std::uint32_t violation_count = 0;
  /// The first few of the violations that remain.
  std::vector<Cause> causes;
};

/// What the solver did, in units that do not depend on the machine.
struct Work {
  std::uint64_t checks = 0;
  std::uint64_t constraints = 0;
  std::uint64_t cores = 0;
  std::uint64_t flips = 0;
};

struct Solution {
  Method method = Method::optimal;
  /// The verdict on `links`, from the checker.
  bool decomposable = false;
  Links links;
  Links added;
  Links dropped;
  Cost cost = 0;
  /// No working set of links costs less.
  Cost lower_bound = 0;
  /// `links` work, and cost just the lower bound.
  bool proven = false;
  /// A time limit, a bound on the work or the user ended the method before it was done.
  bool stopped_early = false;
  /// The links of the answer that the task forbids; only the paper's methods use any.
  Links forbidden_used;
  /// When nothing works: forbidden links that alone rule every answer out, none of them needlessly.
  Links blame;
  /// What still goes wrong, when the task is not decomposable.
  std::optional<Witness> witness;
  std::vector<Step> steps;
  /// False when `optimal` kept only its first steps and its last.
  bool all_steps = true;
  std::vector<SearchNode> tree;
  /// With `SolveOptions::all`: cheapest link sets, `links` first. Empty unless they are proven to be cheapest.
  std::vector<Links> solutions;
  bool listed_solutions = false;
  /// Whether `solutions` holds every cheapest set.
  bool all_solutions = false;
  Work work;
  /// The learnt constraints, for any MaxSAT solver to confirm the bound.
  std::string wcnf;

  /// The budget or limit that ended the method.
  std::optional<Stop> stop{};
  /// Why it is not known whether `links` work. `decomposable` is then false.
  std::optional<Stop> undecided{};
  /// The links whose listeners must refuse an event.
  std::vector<Veto> vetoes{};
  /// `links` work, and no cheaper ones pass group by group. For a plain task it is the same as `proven`.
  bool proven_by_parts = false;
  bool under_delay = false;
  /// When nothing works under delay: a run in which two uncontrollable events race.
  std::optional<Witness> hopeless_race{};
  /// As it was asked for. `decomposable` is true only of links that survive it.
  Fault::Unit survive = Fault::Unit::none;
  /// A failure that `links` do not survive. With `has_no_stand_in`, one that no links at all survive.
  std::optional<Fault> fatal{};
  bool has_no_stand_in = false;

  bool is_impossible() const { return !blame.empty() || hopeless_race || has_no_stand_in; }

  LACONIC_RELEASED_FIELDS(method, decomposable, links, added, dropped, cost, lower_bound, proven, stopped_early,
                          forbidden_used, blame, witness, steps, all_steps, tree, solutions, listed_solutions,
                          all_solutions, work, wcnf, stop, undecided, vetoes, proven_by_parts, under_delay,
                          hopeless_race)
  LACONIC_LATER_FIELDS(survive, fatal, has_no_stand_in)
};

/// How a caller follows and stops long work. Both may be empty.
struct Monitor {
  std::function<bool()> cancelled;
  /// Receives the best checked solution so far and its bound, without steps.
  std::function<void(const Solution&)> progress;
};

/// The links after the first `count` steps.
inline LinkSet links_after(const Task& task, const std::vector<Step>& steps, std::size_t count) {
  LinkSet links = task.team.links;
  for (std::size_t index = 0; index < count && index < steps.size(); ++index) {
    links.insert(steps[index].added);
    links.erase(steps[index].dropped);
  }
  return links;
}

} // namespace laconic

LACONIC_BIND_RELEASED_FIELDS(SolveOptions)
LACONIC_BIND_RELEASED_FIELDS(Solution)
