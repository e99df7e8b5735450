#pragma once

#include "state_space.hpp"

namespace laconic {

/// Guards that keep a system within `kept`, which must be all reachable within itself from `starts`. Each line is short
/// enough to read: it rules out one combination of the states of a few parts. Where an event would need hundreds of
/// those, it gets one line that lists where it is allowed, if that is shorter.
std::vector<Rule> guards_for(const StateSpace& space, const Bdd& starts, const Bdd& kept);

} // namespace laconic
