#pragma once

#include "stepper.hpp"
#include "task.hpp"

namespace laconic {

/// The model's events and agents, with no automaton yet.
Model without_automaton(const Model& model);

/// A model in parts as one automaton, with the same events and agents. A state is marked when each part's state is.
/// Throws `LimitError` when it is past the limits.
Model multiplied_out(const Model& model);

/// The same for a task, whose events and agents keep their ids. None when it has more than `most_states`.
std::optional<Task> multiplied_out(const Task& task, std::size_t most_states = SIZE_MAX);

/// The largest controllable and nonblocking part of the task (Ramadge and Wonham 1987).
///
/// The plants and the `assume` lines say what can happen. A state is cut if an uncontrollable event can happen there
/// that the task does not allow or that leads to a state that is cut, or if it cannot reach a marked state.
/// A model in parts comes out as one part, so that it is still judged with the observer projection.
/// Throws `InputError` when nothing is left.
Model supervised(const Model& model, std::vector<Diagnostic>& notes);

/// Throws `InputError` if a part is nondeterministic, or if a `never` line holds at the start.
void require_sound_parts(const Model& model);

/// The parts and rules that say what the machines can do, as opposed to what we want.
Piece plant_of(const Stepper& whole, std::span<const Part> parts, std::span<const Rule> rules);

} // namespace laconic
