#pragma once

#include "sweep.hpp"

namespace laconic {

struct RealRun {
  Trace trace;
  bool is_shortest = true;
};

/// Finds runs of `events` from the start that stay in `within`. It searches from both ends, and keeps what it has seen
/// from the start for the next run. The space must outlive it.
class RunFinder {
public:
  RunFinder(const StateSpace& space, std::vector<EventId> events, Bdd within, const JointState* start = nullptr);

  /// There must be a run into `target`. It is a shortest one, unless that takes too much work.
  RealRun run_into(const Bdd& target);

private:
  /// Sets that grow from one end. Each new state is one move from an earlier set.
  struct Rings {
    Sweep& outwards;
    Sweep& inwards;
    std::vector<Bdd> sets;
    /// The states whose moves have all been followed.
    Bdd done = {};
    /// Set `n` has just the states that are at most `n` moves away.
    bool is_by_distance = true;
  };

  void grow(Rings& rings, bool by_distance) const;
  Trace listed_run_into(const Bdd& target) const;
  /// The states on a way from one in the rings to the first of them.
  std::vector<JointState> way_in(const Rings& rings, JointState state) const;

  const StateSpace& space_;
  JointState start_;
  std::vector<EventId> events_;
  Bdd within_;
  Sweep forwards_;
  Sweep backwards_;
  Rings from_start_;
  /// Each end gets as much work as the other, over all runs.
  std::int64_t lead_of_start_ = 0;
};

} // namespace laconic
