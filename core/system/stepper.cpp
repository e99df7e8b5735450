// The released face of `Evaluator`, which the library itself does not use.
#include "../task/product.hpp"
#include "evaluator.hpp"

namespace laconic {

struct Stepper::Whole : Evaluator {};

Stepper::Stepper(std::span<const Part> parts, std::span<const Rule> rules, std::size_t event_count)
    : Stepper(Whole{Evaluator(system_of(parts, rules, event_count))}) {}
Stepper::Stepper(Whole whole) : whole_(std::make_shared<Whole>(std::move(whole))) {}
Stepper Stepper::cut_to(Piece piece) const { return Stepper(Whole{whole_->cut_to(std::move(piece))}); }
const Piece& Stepper::piece() const { return whole_->piece(); }
std::size_t Stepper::part_count() const { return whole_->part_count(); }
const Automaton& Stepper::automaton(PartId part) const { return whole_->automaton(part); }
const std::vector<RuleClause>& Stepper::clauses() const { return whole_->clauses(); }
const std::vector<PartId>& Stepper::parts_with(EventId event) const { return whole_->parts_with(event); }
const std::vector<std::uint32_t>& Stepper::clauses_on(EventId event) const { return whole_->clauses_on(event); }
const JointState& Stepper::start() const { return whole_->start(); }
bool Stepper::enables(State state, EventId event) const { return whole_->enables(state, event); }
bool Stepper::parts_enable(State state, EventId event) const { return whole_->parts_enable(state, event); }
void Stepper::take(std::span<StateId> state, EventId event) const { whole_->take(state, event); }
void Stepper::list_enabled(State state, std::vector<EventId>& events) const { whole_->list_enabled(state, events); }

std::optional<Expansion> expand(const Stepper& stepper, std::size_t most_states) {
  return expand(*stepper.whole_, most_states);
}

Piece plant_of(const Stepper& whole, std::span<const Part> parts, std::span<const Rule> rules) {
  return Evaluator(system_of(parts, rules, whole.whole_->system().event_count)).cut_to(whole.piece()).plant();
}

} // namespace laconic
