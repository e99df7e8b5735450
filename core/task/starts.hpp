#pragma once

#include "model.hpp"

#include "../automata/composition.hpp"

// A model may have several starts. A task has one, and begins with events that tell every agent which it is.
namespace laconic {

bool has_several_starts(const Model& model);
/// What `require_sound_parts` asks, apart from the start.
void require_deterministic_parts(const Model& model);
/// Determinising cannot remove such a move.
void require_no_silent_update(const Model& model);

/// What a start must satisfy: the `start` lines, and the rules against states.
std::vector<Condition> conditions_on_starts(std::span<const Rule> rules);
/// Calls `visit` with each start of a model in parts, until it returns false.
void each_start(const Model& model, const std::function<bool(const JointState&)>& visit);
/// Strikes out each start of a part that a `start` line rules out by itself, and drops the lines that then say nothing.
void narrow_starts(Model& model);

/// The same task with one start, which needs new events if several remain. All agents own those, so knowing them
/// costs nothing, and no other event can come before them. They come last in `owning_order`.
Model with_start_events(Model model, std::vector<Diagnostic>& notes);

} // namespace laconic
