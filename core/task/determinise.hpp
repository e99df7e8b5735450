#pragma once

#include "model.hpp"

namespace laconic {

/// The deterministic automaton with the same strings, silent moves removed. A state is marked if any member is.
/// In a task in parts, each part is determinised on its own; it throws `InputError` if a rule depends on such a part.
Model determinise(const Model& model);

/// Whether the automaton, or any part, has a silent move, a second initial state or an event with two targets.
bool needs_determinising(const Model& model);

} // namespace laconic
