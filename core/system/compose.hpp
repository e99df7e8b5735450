#pragma once

#include "../task/merge.hpp"

namespace laconic {

/// The reachable product of what `merged_as_parts` makes of automata that have no parts. It is not trimmed.
/// A state is marked when it is marked in every automaton that has markings, and there is one.
Model compose(const std::vector<Model>& models, std::vector<Diagnostic>& notes, MergeOptions options = {});

/// Adds `count` states to `product`, whose transitions are already there. `members` gives each part's state.
/// Each is named after its members, as in "idle.busy.empty", and the description says which part each stands for.
/// Where such names would make the task's text too large for the page, the states are numbered instead.
void add_product_states(Model& product, std::span<const Part> parts, std::span<const Rule> rules, std::size_t count,
                        const std::function<std::vector<StateId>(StateId)>& members);

} // namespace laconic
