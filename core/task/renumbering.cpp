#include "renumbering.hpp"

#include "../automata/sequences.hpp"
#include "variables.hpp"

namespace laconic {

std::vector<Part::Update> renumbered(std::vector<Part::Update> updates, const EventRenumbering& event_id,
                                     const PartRenumbering& part_id) {
  for (Part::Update& update : updates) {
    update.event = event_id(update.event);
    update.value = with_parts_renumbered(std::move(update.value), part_id);
  }
  std::erase_if(updates, [](const Part::Update& update) { return update.event == no_event; });
  sort_by_event(updates);
  return updates;
}

Part renumbered(Part part, const EventRenumbering& event_id, const PartRenumbering& part_id) {
  part.updates = renumbered(std::move(part.updates), event_id, part_id);
  for (Transition& move : part.transitions) {
    move.event = event_id(move.event);
  }
  std::transform(part.alphabet.begin(), part.alphabet.end(), part.alphabet.begin(), event_id);
  sort_unique(part.alphabet);
  return part;
}

Rule renumbered(Rule rule, const EventRenumbering& event_id, const PartRenumbering& part_id) {
  std::transform(rule.events.begin(), rule.events.end(), rule.events.begin(), event_id);
  std::erase(rule.events, no_event);
  rule.condition = with_parts_renumbered(std::move(rule.condition), part_id);
  return rule;
}

} // namespace laconic
