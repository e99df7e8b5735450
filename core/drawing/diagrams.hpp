#pragma once

#include "../check/simulation/team_graph.hpp"
#include "../system/evaluator.hpp"
#include "diagram.hpp"

/// Diagrams of automata, and ways to light things in them.
namespace laconic {

/// A larger automaton is drawn only around the states in focus.
inline constexpr std::size_t most_drawn_states = 200;

/// Every state of the model, with its stored positions. Keys are the model's states. Its parts and rules are drawn as
/// by `parts_diagram`.
Diagram model_diagram(const Model& model, const std::vector<StateId>& focus = {});

/// Keys are the task's states. `model`, if given, supplies positions. The last state of `focus` matters most.
Diagram task_diagram(const Task& task, const Model* model = nullptr, const std::vector<StateId>& focus = {});

/// A frame for each part and a note for each rule, or only for those `chosen`. The key of a frame is its part, that of
/// a state is its number in the part, and that of a note is its rule. `states`, if given, has for each part a state
/// that must be drawn even if the part is large.
Diagram parts_diagram(const Model& model, const std::optional<PartSelection>& chosen = {},
                      std::span<const StateId> states = {});

/// The part that a node of such a diagram is a state of; none for a rule, and in any diagram without frames.
inline PartId part_of(const Diagram& diagram, const Diagram::Node& node) {
  return node.frame == no_index ? no_part : id<PartId>(diagram.frames[node.frame].key);
}

/// Keys are local states. Heard events are dashed.
Diagram local_diagram(const Task& task, const LocalTask& local, AgentId agent, const std::vector<StateId>& focus = {});

/// All that one agent runs: its one local task, or else a frame for each of its views and a note for each guard. The
/// key of a frame is the view's index in `locals`. `states`, if given, has for each view a state that must be drawn.
Diagram agent_diagram(const Task& task, const LocalSystems& locals, AgentId agent,
                      std::span<const StateId> states = {});

/// Keys are the graph's states. Illegal moves are red and dashed, and end in a cross.
Diagram team_diagram(const Task& task, const TeamGraph& graph);

/// Adds all of `more` to `diagram`, inside a new frame.
void add_framed(Diagram& diagram, Diagram more, Diagram::Frame frame);

/// Lights the path of `trace` from `start` on a diagram of `automaton`. Events outside `alphabet` are passed over,
/// and every nondeterministic choice is followed. Returns the states where it ends.
std::vector<StateId> light_trace(Diagram& diagram, const Automaton& automaton, std::vector<StateId> start,
                                 const Trace& trace, Tone tone, const std::vector<EventId>* alphabet = nullptr);
void light_nodes(Diagram& diagram, const std::vector<StateId>& keys, Tone tone);
void light_event(Diagram& diagram, EventId event, Tone tone);
/// Lights frames and notes of a `parts_diagram`.
void light_parts(Diagram& diagram, const PartSelection& selection, Tone tone);

/// Fills the node of the move's target, and lights the move if the diagram has it. `frame` is the key of the
/// frame to look in, if the diagram has frames.
void place_token(Diagram& diagram, Transition move, Tone tone, std::uint32_t frame = no_index);

/// The colour of the owner, or plain for a jointly owned event.
Look owner_look(const Team& team, EventId event);

} // namespace laconic
