#pragma once

#include "run.hpp"

namespace laconic {

/// A step offers the user at most this many choices.
inline constexpr std::size_t most_options = 24;

/// Algorithm 3, step 1: drops each link, in turn, whose loss respects EF1-EF4. Does nothing with `keep_links`.
void drop_redundant_links(Run& run);

/// Algorithm 1: adds the link of highest valency until the violating graph is empty.
void cover_violating_graph(Run& run);

/// Lemma 8: an agent that knows an event which lies on two branches gets the first event of each, so that it can tell
/// the branches apart. Those new links may lie on two branches themselves, so this repeats until nothing changes.
void separate_branches(Run& run);

/// Beyond the paper: adds links that break witnesses until none is left. Each step adds a link, so it ends.
void repair(Run& run);

} // namespace laconic
