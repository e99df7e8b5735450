#pragma once

#include "model.hpp"

namespace laconic {

struct Ownership {
  std::string agent;
  std::vector<std::string> events;
};

/// Adds the agents and their events; an entry that is no event's name may list several, with commas between.
/// In a name that is no event's, `*` stands for any text. Such a pattern leaves alone the events that any of the
/// `ownerships` names exactly. Throws `InputError` for a name or pattern that fits no event.
void assign_owners(Model& model, const std::vector<Ownership>& ownerships);

/// Groups events by the number in their names (`start1`, `stop1`) or by their first word (`arm.up`, `ArmDown`),
/// whichever explains more of them. An event that fits no group goes to every agent.
/// For a task in parts it is `agents_from_plants`.
std::vector<Ownership> guess_owners(const Model& model);

/// Makes each plant an agent that owns its events, and the plants of one group (`gate.motor`, `gate.sensor`) one agent.
/// Events of no plant go to the first part that has them. If that gives too many agents, they are formed from the
/// `files` that the parts come from, where known, or else from the first words of the parts' names.
std::vector<Ownership> agents_from_plants(const Model& model, std::span<const std::string> files = {});

} // namespace laconic
