#pragma once

#include "automaton.hpp"

namespace laconic {

/// The block of each state under bisimilarity, numbered by first member. In a deterministic automaton two states
/// share a block exactly when they allow the same strings.
///
/// Signature refinement that looks again only at the predecessors of moved states, and never moves the largest part
/// of a block: each state moves O(log n) times. `work`, if given, gains the number of signatures computed.
std::vector<StateId> bisimilarity(const Automaton& automaton, std::size_t* work = nullptr);

} // namespace laconic
