#pragma once

#include "groups.hpp"
#include "reachability.hpp"

namespace laconic {

/// Looks for real runs by a width search, which starts from states that earlier searches and random runs have reached.
/// `groups` must outlive it.
std::unique_ptr<Reachability> reachability_by_sampling(Groups& groups);

} // namespace laconic
