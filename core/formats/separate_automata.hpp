#pragma once

#include "../task/model.hpp"

namespace laconic {

/// A task in parts for a format that has several automata but no rules: one automaton for each part, and one for each
/// clause of a rule. That one follows the parts that the clause names, and has just the moves that the clause allows,
/// so the product of them all is the task. Adds to `losses`. Throws `InputError` if a clause needs too many states.
std::vector<Model> separate_automata(const Model& model, std::vector<std::string>& losses);

/// Each part of the model as an automaton, or the model itself if it has none.
void each_automaton(const Model& model, const std::function<void(const Model&)>& visit);

} // namespace laconic
