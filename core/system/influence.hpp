#pragma once

#include "evaluator.hpp"

// Which events can allow or forbid others. Each part and clause is looked at alone, so for a system of several parts
// the answers may have too much, and never too little.
namespace laconic {

/// Those that it names, and those that have its events.
std::vector<PartId> parts_tied_by(const Evaluator& whole, const Rule& rule);

/// The pieces that share no event and no rule, in the order of their first parts. They run side by side.
std::vector<Piece> independent_pieces(const Evaluator& whole);

/// These parts, those that their updates read, and so on, in rising order. Events alone decide where such a set goes.
std::vector<PartId> with_sources(const Evaluator& evaluator, std::vector<PartId> parts);

/// The events that change the state of one of the parts, in rising order.
std::vector<EventId> changing_events(const Evaluator& evaluator, std::span<const PartId> parts);

/// The events after which the clause may `allow` `event`, or forbid it, when it did not before. In rising order.
std::vector<EventId> turning_events(const Evaluator& evaluator, const RuleClause& clause, EventId event, bool allow);

/// Those that the clause can forbid, in rising order.
std::vector<EventId> forbidden_events(const Evaluator& evaluator, const RuleClause& clause);
/// Those of its alphabet that the part may be unable to take, in rising order.
std::vector<EventId> refusable_events(const Evaluator& evaluator, PartId part);
bool can_refuse(const Evaluator& evaluator, PartId part, EventId event);

/// The events that must come before `event` is possible in the part again: the last ones on its ways there from
/// `state`, nearest first. Only a few states are searched, and `is_complete` is cleared if there are more.
std::vector<EventId> awaited_events(const Automaton& part, StateId state, EventId event, bool& is_complete);

/// For each of the `wanted` events, those that can make it possible.
std::map<EventId, std::vector<EventId>> enabling_events(const Evaluator& evaluator, const EventSet& wanted);

} // namespace laconic
