#pragma once

#include "model.hpp"

#include <optional>

// People who type several machines into one file, with no `plant` lines, get one automaton in which only the first
// machine is reachable. A piece is a set of states that transitions connect, whichever way they point.
namespace laconic {

/// When the automaton has several pieces with transitions: a warning, of code `separate_pieces`, that names those
/// which the initial state is not in, and their events.
std::optional<Diagnostic> find_separate_pieces(const Model& model);

/// The task with a plant for each piece. A piece starts in its initial state, or else where its first transition does.
/// It is named after the agent that owns all its events, if there is one. States on no transition join the first piece.
Model pieces_as_parts(const Model& model);

} // namespace laconic
