#pragma once

#include "../../task/stepper.hpp"

#include <random>

namespace laconic {

/// Real states of a task in parts, found by random runs. The runs prefer events that have been rare so far, and their
/// random numbers are seeded, so they always come out the same.
class Walks {
public:
  /// One event changes whether another is allowed: `effect` is allowed at just one of the sample and the one before.
  struct Influence {
    EventId cause;
    EventId effect;
    std::uint32_t sample;
  };

  Walks(const Stepper& stepper, std::size_t event_count);

  /// Goes on until there are this many samples.
  void extend_to(std::size_t count);

  /// Sample 0 is the start.
  std::size_t size() const { return steps_.size(); }
  Stepper::State state(std::uint32_t sample) const {
    return {states_.data() + sample * stepper_.part_count(), stepper_.part_count()};
  }
  std::uint32_t previous(std::uint32_t sample) const { return steps_[sample].previous; }
  std::uint32_t depth(std::uint32_t sample) const { return steps_[sample].depth; }
  Trace trace_to(std::uint32_t sample) const;

  /// Each pair of events once, at the earliest place found.
  const std::vector<Influence>& influences() const { return influences_; }
  /// Some samples at which the event has just become allowed.
  const std::vector<std::uint32_t>& enablings(EventId event) const { return enablings_[event]; }

private:
  struct Step {
    std::uint32_t previous;
    EventId event;
    std::uint32_t depth;
  };

  EventId choose(const std::vector<EventId>& enabled);
  std::uint32_t restart();
  void note_changes(const std::vector<EventId>& before, const std::vector<EventId>& after);

  const Stepper& stepper_;
  std::vector<StateId> states_;
  std::vector<Step> steps_;
  std::vector<std::uint32_t> times_taken_;
  std::vector<std::vector<std::uint32_t>> enablings_;
  TupleTable pairs_;
  std::vector<Influence> influences_;
  std::minstd_rand random_;
};

} // namespace laconic
