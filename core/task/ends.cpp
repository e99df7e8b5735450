#include "ends.hpp"

#include "../automata/budget.hpp"
#include "../automata/sequences.hpp"

namespace laconic {

bool marks_nothing(std::span<const Part> parts) {
  return std::none_of(parts.begin(), parts.end(),
                      [](const Part& part) { return part.has_markings || contains(part.marked, false); });
}

bool is_an_end(std::span<const Part> parts, std::span<const StateId> state, bool is_unmarked) {
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const std::vector<Transition>& moves = parts[index].transitions;
    const auto leaves = [own = state[index]](const Transition& move) { return move.source == own; };
    spend(is_unmarked ? moves.size() / 8 : 0);
    if (is_unmarked ? std::none_of(moves.begin(), moves.end(), leaves) : !parts[index].marked[state[index]]) {
      return is_unmarked;
    }
  }
  return !is_unmarked;
}

} // namespace laconic
