#pragma once

#include "model.hpp"

namespace laconic {

struct Ownership {
  std::string agent;
  std::vector<std::string> events;
};

/// Adds the agents and their events; an entry that is no event's name may list several, with commas between.
/// Throws `InputError` for an event that the model lacks.
void assign_owners(Model& model, const std::vector<Ownership>& ownerships);

/// Groups events by the number in their names (`start1`, `stop1`) or by their first word (`arm.up`, `ArmDown`),
/// whichever explains more of them. An event that fits no group goes to every agent.
std::vector<Ownership> guess_owners(const Model& model);

} // namespace laconic
