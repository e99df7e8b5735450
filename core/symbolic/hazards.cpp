#include "hazards.hpp"
#include "sweep.hpp"

namespace laconic {

Hazards::Hazards(const Evaluator& piece, std::span<const Part> parts, std::span<const EventTraits> traits)
    : space_(piece, order_of_parts(piece)), plant_(space_.evaluator().cut_to(space_.evaluator().plant())),
      uncontrollable_(space_.events()) {
  std::erase_if(uncontrollable_, [traits](EventId event) { return !traits[event].uncontrollable; });
  for (auto part = space_.parts().rbegin(); part != space_.parts().rend(); ++part) {
    std::vector<bool> has_move(parts[*part].states.size());
    for (const Transition& move : parts[*part].transitions) {
      has_move[move.source] = true;
    }
    marked_ &= space_.where(*part, parts[*part].marked);
    all_have_moves_ &= space_.where(*part, has_move);
  }
}

Bdd Hazards::blocking(const Bdd& kept) const {
  return kept - Sweep(space_, Direction::backwards, space_.events()).closure(marked_, kept);
}

Bdd Hazards::deadlocks(const Bdd& kept) const {
  Bdd stuck = kept & all_have_moves_;
  for (auto event = space_.events().begin(); event != space_.events().end() && !stuck.empty(); ++event) {
    stuck -= space_.step(Direction::backwards, *event, kept);
  }
  return stuck;
}

} // namespace laconic
