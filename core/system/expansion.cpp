#include "../automata/budget.hpp"
#include "../automata/limits.hpp"
#include "evaluator.hpp"

#include <set>

namespace laconic {

bool surely_has_more_states(const Evaluator& evaluator, const JointState& state, std::size_t most) {
  // What each part is to the parts that were counted before.
  enum class Use : std::uint8_t { none, read, moved };
  std::vector<Use> uses(evaluator.part_count());
  double count = 1;
  for (const PartId part : evaluator.piece().parts) {
    std::vector<StateId> reached{state[part]};
    std::set<StateId> seen{state[part]};
    std::vector<PartId> read;
    JointState now = state;
    for (std::size_t index = 0; index < reached.size() && uses[part] == Use::none; ++index) {
      now[part] = reached[index];
      for (const Edge edge : evaluator.automaton(part).edges(now[part])) {
        std::vector<PartId> asked = evaluator.parts_with(edge.event);
        const bool moves_alone = std::all_of(asked.begin(), asked.end(), [&](PartId other) {
          return other == part || evaluator.automaton(other).next(now[other], edge.event) == now[other];
        });
        for (const std::uint32_t clause : evaluator.clauses_on(edge.event)) {
          append(asked, evaluator.clauses()[clause].parts);
        }
        spend(4 + asked.size());
        const bool is_undisturbed =
            std::none_of(asked.begin(), asked.end(), [&](PartId other) { return uses[other] == Use::moved; });
        if (moves_alone && is_undisturbed && evaluator.enables(now, edge.event) && seen.insert(edge.target).second) {
          reached.push_back(edge.target);
          append(read, asked);
        }
      }
    }
    for (const PartId other : read) {
      uses[other] = other == part ? Use::moved : Use::read;
    }
    count *= static_cast<double>(reached.size());
  }
  return count > static_cast<double>(most);
}

std::optional<Expansion> expand(const Evaluator& evaluator, std::size_t most_states, const MoveTest& keeps,
                                std::span<const JointState> starts) {
  std::vector<std::size_t> state_counts(evaluator.part_count());
  for (const PartId part : evaluator.piece().parts) {
    state_counts[part] = evaluator.automaton(part).state_count();
  }
  Expansion found{JointStates(state_counts), {}};
  for (const JointState& start : starts.empty() ? std::span(&evaluator.start(), 1) : starts) {
    found.states.intern(start);
  }
  const auto most = static_cast<std::size_t>(std::min<std::uint64_t>(most_states, limits::states.most));
  std::vector<EventId> events;
  for (std::size_t index = 0; index < found.states.size(); ++index) {
    const JointState from = found.states[id<StateId>(index)];
    JointState to = from;
    evaluator.list_enabled(from, events);
    std::erase_if(events, [&](EventId event) { return keeps && !keeps(from, event); });
    for (const EventId event : events) {
      evaluator.take(to, event);
      found.transitions.push_back({id<StateId>(index), event, id<StateId>(found.states.intern(to).index)});
      for (const PartId part : evaluator.parts_with(event)) {
        to[part] = from[part];
      }
    }
    limits::transitions.enforce(found.transitions.size(), "the product");
    // As the product doubles, it is worth asking whether it is hopeless.
    constexpr std::size_t first_look = 512;
    if (!keeps && index >= first_look && std::has_single_bit(index) && surely_has_more_states(evaluator, from, most)) {
      limits::states.enforce(most + 1, "the product");
      return std::nullopt;
    }
    if (found.states.size() > most_states) {
      return std::nullopt;
    }
  }
  return found;
}

} // namespace laconic
