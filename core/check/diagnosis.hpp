#pragma once

#include "conditions/violations.hpp"
#include "network/races.hpp"
#include "verdict.hpp"
#include "vetoes.hpp"

namespace laconic {

struct TaskSize {
  std::size_t states = 0;
  std::size_t transitions = 0;
};

/// After `trace` the plants can do an uncontrollable event, and the task itself forbids it. No team can obey that.
struct Obstruction {
  EventId event = no_event;
  /// The part or rule that forbids it, in words.
  std::string cause;
  Trace trace;
};

/// The verdict, and DC1-DC4 as its explanation.
struct Diagnosis {
  /// A shortest one, unless the search was stopped. None when the task is decomposable, or that is undecided.
  std::optional<Witness> witness;
  Conditions broken;
  /// The task is too large to search for a failure of DC3.
  bool dc3_undecided = false;
  /// The whole violating graph.
  std::vector<Clash> pairs;
  /// Pairs, then DC3, then DC4; a bounded number of each.
  std::vector<Violation> violations;
  /// False when `violations` holds only representatives.
  bool complete = true;

  /// Why there is no verdict.
  std::optional<Stop> undecided{};
  /// The conditions that were not looked at to the end. They may hold or not.
  Conditions unfinished{};
  /// When the task is decomposable: the links whose listeners must refuse an event.
  std::vector<Veto> vetoes{};
  bool under_delay = false;
  /// Under delay: the races with no gatekeeper in common. For a large task in parts, those that a real run has shown.
  std::vector<Race> races{};
  /// None for a task in parts that is too large to count.
  std::optional<TaskSize> size{};
  /// For a task in parts: those that a short search has found, one for each event.
  std::vector<Obstruction> obstructions{};

  bool decomposable() const { return !witness && !undecided; }
  bool is_open(unsigned condition) const {
    return !broken.has(condition) && (unfinished.has(condition) || (condition == 3 && dc3_undecided));
  }
};

/// The verdict first, then as much of its explanation as the budget allows. It works for any task in any mode.
Diagnosis examine(const Task& task, Mode mode = {});

// These throw `LimitError` where `examine` would say undecided.

Diagnosis diagnose(const AgentViews& views, const std::vector<Clash>& clashes);
Diagnosis diagnose(const Task& task, Mode mode = {});

/// The DC3 and DC4 causes under `views`, at most `most` of each. Clears `complete` when there may be more.
std::vector<Cause> tuple_causes(const AgentViews& views, std::size_t most, bool& complete);

/// What a change of links did to the violations.
struct Effect {
  std::vector<Cause> mended;
  std::vector<Cause> broke;
};

Effect effect_of_change(const Diagnosis& before, const Diagnosis& after);

} // namespace laconic
