#pragma once

#include "../check/simulation/team_graph.hpp"
#include "../solve/solution.hpp"
#include "diagram.hpp"

namespace laconic {

/// A larger automaton is drawn only around the states in focus.
inline constexpr std::size_t most_drawn_states = 200;

/// Every state of the model, with its stored positions. Keys are the model's states.
Diagram model_diagram(const Model& model);

/// Keys are the task's states. `model`, if given, supplies positions.
Diagram task_diagram(const Task& task, const Model* model = nullptr, const std::vector<StateId>& focus = {});

/// Keys are local states. Heard events are dashed.
Diagram local_diagram(const Task& task, const LocalTask& local, AgentId agent, const std::vector<StateId>& focus = {});

/// Keys are the graph's states. Illegal moves are red and dashed, and end in a cross.
Diagram team_diagram(const Task& task, const TeamGraph& graph);

/// Keys are events, and arcs follow `pairs` as far as they are drawn. Positions are fixed, by owner.
Diagram violating_diagram(const Task& task, const std::vector<Clash>& pairs);

/// Who tells whom what. Keys are agents; links in `marked` are lit.
Diagram agents_diagram(const Task& task, const Links& links, const LinkSet& marked = {});

/// Keys are nodes of the tree, and the path to `chosen` is lit.
Diagram search_diagram(const Task& task, const std::vector<SearchNode>& tree, std::uint32_t chosen);

/// Lights the path of `trace` from `start` on a diagram of `automaton`. Events outside `alphabet` are passed over,
/// and every nondeterministic choice is followed. Returns the states where it ends.
std::vector<StateId> light_trace(Diagram& diagram, const Automaton& automaton, std::vector<StateId> start,
                                 const Trace& trace, Tone tone, const std::vector<EventId>* alphabet = nullptr);
void light_nodes(Diagram& diagram, const std::vector<StateId>& keys, Tone tone);
void light_event(Diagram& diagram, EventId event, Tone tone);

/// The colour of the owner, or plain for a jointly owned event.
Look owner_look(const Team& team, EventId event);

} // namespace laconic
