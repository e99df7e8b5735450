#pragma once

#include "local_systems.hpp"
#include "soundness.hpp"

namespace laconic {

/// Judges links on one task in one mode, whatever form the task has. It keeps what it builds, so links that differ
/// little from the first are quick to judge.
class Judge {
public:
  virtual ~Judge() = default;

  /// `as_one_of_many` allows a verdict that would take long to stay undecided.
  virtual Verdict decide(const LinkSet& links, bool as_one_of_many = false) = 0;
  /// The verdict on the task's own links, with as much of its explanation as the budget allows.
  /// It leaves out what `soundness_of` tells, unless that is at hand.
  virtual Diagnosis examine() = 0;
  /// Of the links that `decide` has just found to work.
  virtual std::vector<Veto> vetoes() = 0;
  /// Which of DC1 to DC4 the links break that `decide` has just found to fail, where that can be told.
  virtual void name_broken_conditions(Conditions&) {}
  /// In order. They do not depend on the links.
  virtual const std::vector<Clash>& clashes() = 0;
  /// Whether each clash is sure to be one of the whole task, and so needs a link.
  virtual bool has_real_clashes() const = 0;
  /// What `agents` run under the task's own links. A rule stays a guard where that works, and where it would take
  /// more than `most_states` to multiply it out.
  virtual LocalSystems local_systems(AgentSet agents, std::size_t most_states = tiny_product) = 0;

  /// A product up to this size is quicker to judge whole, and gives a shortest witness.
  static constexpr std::size_t tiny_product = 1000;
  /// No group is multiplied out past this size.
  static constexpr std::size_t largest_group = 200'000;
};

/// For a state in which nothing can happen: whether the task has finished, or else is in a deadlock.
bool has_finished(const Task& task, std::span<const StateId> state);

/// Fills in its size and obstructions.
void add_to_diagnosis(const Soundness& soundness, Diagnosis& diagnosis);

/// The task must outlive it.
std::unique_ptr<Judge> judge_of(const Task& task, Mode mode);

} // namespace laconic
