#pragma once

#include "../solve/solution.hpp"
#include "diagram.hpp"

#include <set>

namespace laconic {

/// The tree of `search`. Keys are nodes of the tree, and the path to `chosen` is lit. A node in `folded` hides what
/// follows it and says how many nodes that is, unless `chosen` lies beyond it.
Diagram search_diagram(const Task& task, const std::vector<SearchNode>& tree, std::uint32_t chosen,
                       const std::set<std::uint32_t>& folded = {});

/// A larger tree starts folded.
inline constexpr std::size_t most_unfolded_nodes = 600;

/// The nodes to fold so that only the path to `chosen` and the choices along it are left.
std::set<std::uint32_t> folds_beside_path(const std::vector<SearchNode>& tree, std::uint32_t chosen);

} // namespace laconic
