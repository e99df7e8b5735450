#pragma once

#include "../automata/event_set.hpp"
#include "real_runs.hpp"

#include <optional>

namespace laconic {

/// A real run of a system, and for each alphabet an imagined run that looks the same through it, side by side.
/// It holds BuDDy for as long as it lives.
class Twins {
public:
  /// `order` is that of the system's parts in a diagram.
  Twins(const Evaluator& evaluator, const std::vector<PartId>& order, std::vector<EventSet> alphabets,
        bool trusts_plants);

  /// Whether the real run can end where the event must be refused, while each imagined one ends where it is allowed.
  bool can_mistake(EventId event) const { return mistakes(event).meets(reachable_); }
  /// The real run of such a mistake. There must be one.
  Trace run_to_mistake(EventId event) const;

private:
  /// Where this piece of one run's copy allows the event. The real run is 0.
  Bdd allowed(std::size_t run, Piece piece, EventId event) const;
  Bdd mistakes(EventId event) const;

  Evaluator single_;
  std::vector<EventSet> alphabets_;
  bool trusts_plants_;
  std::vector<std::vector<PartId>> parts_;
  StateSpace space_;
  Bdd reachable_;
};

} // namespace laconic
