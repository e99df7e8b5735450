#pragma once

#include "../../system/evaluator.hpp"

namespace laconic {

/// `piece` with one more neighbour, and with every clause that then names only parts of it. None when nothing outside
/// it has a say in its events.
///
/// A neighbour is a part that shares events with the piece, or the parts of a clause that guards one. The one is
/// taken that restricts most of the events that are near `base`, for the fewest states.
std::optional<Piece> widened(const Evaluator& whole, const Piece& base, const Piece& piece);

} // namespace laconic
