#pragma once

#include "../simulation/simulation.hpp"

#include <optional>

namespace laconic {

/// The witness of an `extra` event with instant messages, with each message delivered at once as its schedule.
Witness with_instant_schedule(const LinkSet& links, Witness witness);

/// The witness for a race in which `second` cannot follow `first` after `trace`: its gatekeepers do it all the same,
/// since they have not yet heard of `first`.
Witness race_witness(const LinkSet& links, const Trace& trace, EventId first, EventId second);

/// A shortest string that the task allows after just one of the two orders of the events. None when `most_pairs` of
/// states show no difference, or there is none. Both orders must be possible from `state`.
std::optional<Trace> difference_of_orders(const Evaluator& task, const JointState& state, EventId first, EventId second,
                                          std::size_t most_pairs);

/// The witness for a race whose two orders are both possible after `trace`, and `difference` after only one.
/// The messages can arrive in one order whichever event came first, so the team cannot be right both times.
Witness order_witness(const Simulator& team, const Trace& trace, EventId first, EventId second,
                      const Trace& difference);

/// Tries every schedule, shortest first. Throws `LimitError` when it finds no fault, and has had to leave out
/// schedules with very many messages in flight.
std::optional<Witness> explore(const Simulator& team, std::size_t event_count);

} // namespace laconic
