#pragma once

#include "automaton.hpp"

namespace laconic {

/// The block of each state under bisimilarity, numbered by first member. In a deterministic automaton two states
/// share a block exactly when they allow the same strings.
///
/// The method is signature refinement (Blom and Orzan). All states start in one block. A state's signature is the set
/// of its pairs (event, block of the target), and a block is split until all its states have the same signature.
/// After a split, only the predecessors of the states that changed block need a new signature. The largest piece keeps
/// the old block, as in Hopcroft's minimisation, so each state changes block O(log n) times.
///
/// `work`, if given, gains the number of signatures computed.
std::vector<StateId> bisimilarity(const Automaton& automaton, std::size_t* work = nullptr);

} // namespace laconic
