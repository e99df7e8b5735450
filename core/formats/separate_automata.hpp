#pragma once

#include "../task/model.hpp"

namespace laconic {

/// A task in parts for a format that has several automata but no rules: one automaton for each part, and one for each
/// rule. A rule's automaton follows the parts that the rule names, and has just the moves that the rule allows, so the
/// product of them all is the task. Adds to `losses`. Throws `InputError` for a rule that would need too many states.
std::vector<Model> separate_automata(const Model& model, std::vector<std::string>& losses);

} // namespace laconic
