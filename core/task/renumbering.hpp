#pragma once

#include "part.hpp"

// Taking parts and rules from one task to another, which numbers its events and parts in its own way.
namespace laconic {

using EventRenumbering = std::function<EventId(EventId)>;
using PartRenumbering = std::function<PartId(PartId)>;

/// Updates whose event becomes `no_event` are left out.
std::vector<Part::Update> renumbered(std::vector<Part::Update> updates, const EventRenumbering& event_id,
                                     const PartRenumbering& part_id);
Part renumbered(Part part, const EventRenumbering& event_id, const PartRenumbering& part_id = std::identity());
/// Events that become `no_event` are left out.
Rule renumbered(Rule rule, const EventRenumbering& event_id, const PartRenumbering& part_id = std::identity());

} // namespace laconic
