#pragma once

#include "expression.hpp"
#include "model.hpp"

// Variables, and the moves of automata whose targets depend on other parts.
namespace laconic {

inline bool is_variable(Part::Kind kind) { return kind == Part::Kind::numbers || kind == Part::Kind::names; }
inline bool is_variable(const Part& part) { return is_variable(part.kind); }
/// Its values are false and true, in that order.
bool is_boolean(const Part& part);
/// Those of all variables whose values are names.
Names<StateId> names_of_values(std::span<const Part> parts);
/// That the part with this index is in the state. It is a constant if the part has no other.
Condition is_at(const Part& part, PartId index, StateId state);
StateCounts state_counts_of(std::span<const Part> parts);

/// Each starts at its first value.
Part number_variable(std::string name, Interval range, Place place);
Part named_variable(std::string name, const std::vector<std::string>& values, Place place);
/// The first becomes `initial`.
void set_starts(Part& part, std::vector<StateId> starts);
std::vector<StateId> starts_of(const Part& part);

/// Null if it has none.
const Part::Update* update_on(std::span<const Part::Update> updates, EventId event);
void sort_by_event(std::vector<Part::Update>& updates);
/// The part must not have the event yet.
void add_update(Part& part, PartId index, EventId event, Expression value);
/// The value of an update that changes nothing.
Expression own_value(const Part& variable, PartId index);
/// The value of an update that leads to this state.
Expression state_as_value(const Part& variable, StateId state);
/// For two values of updates.
Condition are_equal(const Part& variable, const Expression& one, const Expression& other);
/// For writing an update: each number that stands for a name gets the variable as its `part`.
Expression with_named_results(const Expression& value, const Part& variable, PartId index);
/// That an assignment of this value can happen.
Condition is_in_range(const Expression& value, const StateCounts& counts, PartId variable, std::int64_t lowest);

struct GuardedMove {
  Transition move;
  Condition when;
  Place place{};
};

/// Gives an automaton all its moves on one event. Of those from one state, it takes the first whose condition holds.
/// Where no state has two targets, they become plain transitions, and rules that say when they can happen.
void add_guarded_moves(Model& model, PartId index, const std::vector<GuardedMove>& moves);
/// The moves that the updates of an automaton stand for. No two from one state are possible at once.
std::vector<GuardedMove> guarded_moves_of(const Part& automaton, PartId index);

/// What must hold before the event, for the condition to hold after it.
Condition after_event(const Condition& condition, std::span<const Part> parts, EventId event);

/// Whether automata alone can say what the model does: each target is known without asking another part, and each rule
/// is one that release 1.1.0 has.
bool has_only_plain_moves(const Model& model);

} // namespace laconic
