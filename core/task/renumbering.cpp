#include "renumbering.hpp"

#include "../automata/sequences.hpp"

namespace laconic {

Part renumbered(Part part, const EventRenumbering& event_id) {
  for (Transition& move : part.transitions) {
    move.event = event_id(move.event);
  }
  std::transform(part.alphabet.begin(), part.alphabet.end(), part.alphabet.begin(), event_id);
  sort_unique(part.alphabet);
  return part;
}

Rule renumbered(Rule rule, const EventRenumbering& event_id, const std::function<PartId(PartId)>& part_id) {
  std::transform(rule.events.begin(), rule.events.end(), rule.events.begin(), event_id);
  std::erase(rule.events, no_event);
  for (Condition::Term& term : rule.condition.terms) {
    term.part = term.part == no_part ? no_part : part_id(term.part);
  }
  return rule;
}

} // namespace laconic
