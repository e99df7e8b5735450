#pragma once

#include "run.hpp"

namespace laconic {

/// Algorithm 2, steps 2 to 4: searches depth first through sequences of enforcing tuples, the one that mends most
/// violations first, and takes the cheapest sequence. Tuples without an alternative are applied together.
///
/// The paper stops at the first sequence if it brings no new violation. That rests on Lemma 4, which is wrong, so the
/// search goes on. It is bounded, and sets `stopped_early` when it meets the bound.
void search_enforcing_sequences(Run& run);

/// The sequence that leads from the root of `tree` to `node`.
std::vector<Step> steps_to(const std::vector<SearchNode>& tree, std::uint32_t node);

} // namespace laconic
