#pragma once

#include "part.hpp"

// Taking parts and rules from one task to another, which numbers its events and parts in its own way.
namespace laconic {

using EventRenumbering = std::function<EventId(EventId)>;

Part renumbered(Part part, const EventRenumbering& event_id);
/// Events that become `no_event` are left out.
Rule renumbered(Rule rule, const EventRenumbering& event_id,
                const std::function<PartId(PartId)>& part_id = std::identity());

} // namespace laconic
