#pragma once

#include "../automata/event_set.hpp"
#include "../automata/released_fields.hpp"
#include "model.hpp"

namespace laconic {

/// A deterministic automaton, cut to its reachable part, in which every event has an owner.
/// States are numbered breadth first, so a smaller id is never further from the start.
/// Events are numbered as the `owns` lines name them.
struct Task {
  std::string title;
  Names<StateId> states;
  Names<EventId> events;
  Team team;
  Automaton automaton;
  Automaton backward;
  std::vector<bool> marked;
  std::vector<EventTraits> traits;
  std::vector<std::uint32_t> depth;
  std::vector<Diagnostic> warnings;
  /// For a task in parts, which has no `states`, `automaton`, `backward`, `marked` or `depth`. The parts and their
  /// states are numbered as in the model.
  std::vector<Part> parts{};
  std::vector<Rule> rules{};
  /// For a task that was multiplied out: how many parts it had.
  std::size_t multiplied_from = 1;
  /// Some state was marked, even if it is not reachable.
  bool has_markings = false;
  /// Where the model has several starts, its task begins with events that tell every agent which. They are the last.
  std::size_t start_events = 0;

  LACONIC_RELEASED_FIELDS(title, states, events, team, automaton, backward, marked, traits, depth, warnings, parts,
                          rules, multiplied_from)
  LACONIC_LATER_FIELDS(has_markings, start_events)

  std::size_t part_count() const { return in_parts() ? parts.size() : multiplied_from; }

  bool in_parts() const { return !parts.empty(); }

  IdRange<AgentId> agents() const { return team.agents.ids(); }
  AgentSet owners(EventId event) const { return team.owned[event]; }
  AgentSet knowers(EventId event, const LinkSet& links) const { return owners(event) | links[event]; }
  EventSet alphabet(AgentId agent, const LinkSet& links) const;
  /// A shortest string from the initial state.
  Trace trace_to(StateId state) const;
};

/// Throws `InputError` when the model is no task: it must be deterministic from each start, and every event needs an
/// owner.
Task make_task(const Model& model);

/// Sets `automaton`, `backward` and `depth` from transitions that are listed by source, and leaves them reversed.
/// The task must have its `states`, numbered breadth first.
void set_automaton(Task& task, std::vector<Transition>& transitions);

/// The first silent move, second initial state or second target of an event.
std::optional<Diagnostic> find_nondeterminism(const Model& model);

} // namespace laconic

LACONIC_BIND_RELEASED_FIELDS(Task)
