#pragma once

#include "model.hpp"

// An automaton may have states that a task must never enter. Its model keeps the moves into them apart, so that what
// knows nothing of them leaves them out.
namespace laconic {

/// The transitions, and after them the forbidden moves.
std::vector<Transition> all_moves(const Model& model);
/// Makes forbidden moves of the transitions that enter a forbidden state, unless that is an initial one.
void set_forbidden_moves_apart(Model& model);
/// Makes transitions of them again, for an automaton that becomes this part. The rules that it returns take their
/// place.
std::vector<Rule> forbid_by_rules(Model& automaton, PartId part);

} // namespace laconic
