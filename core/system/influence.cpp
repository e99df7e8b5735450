#include "influence.hpp"

#include "../automata/budget.hpp"

namespace laconic {

std::vector<EventId> changing_events(const Evaluator& evaluator, std::span<const PartId> parts) {
  std::vector<EventId> events;
  for (const PartId part : parts) {
    for (const Transition move : evaluator.automaton(part).transitions()) {
      if (move.source != move.target) {
        events.push_back(move.event);
      }
    }
  }
  sort_unique(events);
  return events;
}

std::vector<EventId> turning_events(const Evaluator& evaluator, const RuleClause& clause, EventId event, bool allow) {
  std::vector<EventId> events = clause.unsplit ? changing_events(evaluator, clause.parts) : std::vector<EventId>();
  for (const RuleClause::Option& option : clause.options) {
    const Automaton& part = evaluator.automaton(option.part);
    const auto allows_in = [&](StateId state) -> bool {
      return option.states[clause.is_invariant && part.enables(state, event) ? part.next(state, event) : state];
    };
    for (const Transition move : part.transitions()) {
      if (allows_in(move.source) != allow && allows_in(move.target) == allow) {
        events.push_back(move.event);
      }
    }
  }
  sort_unique(events);
  return events;
}

std::vector<EventId> awaited_events(const Automaton& part, StateId state, EventId event, bool& is_complete) {
  constexpr std::size_t most_visited = 100;
  std::vector<StateId> visited{state};
  std::vector<EventId> awaited;
  for (std::size_t index = 0; index < visited.size() && visited.size() <= most_visited; ++index) {
    for (const Edge edge : part.edges(visited[index])) {
      part.enables(edge.target, event) ? add_once(awaited, edge.event) : add_once(visited, edge.target);
    }
  }
  is_complete = is_complete && visited.size() <= most_visited;
  return awaited;
}

std::map<EventId, std::vector<EventId>> enabling_events(const Evaluator& evaluator, const EventSet& wanted) {
  std::map<EventId, std::vector<EventId>> enablers;
  for (const PartId index : wanted.empty() ? std::vector<PartId>() : evaluator.piece().parts) {
    const Automaton& part = evaluator.automaton(index);
    for (const Transition move : part.transitions()) {
      for (const Edge next : part.edges(move.target)) {
        if (wanted.contains(next.event) && !part.enables(move.source, next.event)) {
          add_once(enablers[next.event], move.event);
        }
      }
    }
  }
  for (const EventId event : wanted.elements()) {
    for (const std::uint32_t clause : evaluator.clauses_on(event)) {
      append(enablers[event], turning_events(evaluator, evaluator.clauses()[clause], event, true));
    }
    sort_unique(enablers[event]);
  }
  return enablers;
}

} // namespace laconic
