#pragma once

#include "model.hpp"

namespace laconic {

/// The deterministic automaton with the same strings, silent moves removed. A state is marked if any member is.
Model determinise(const Model& model);

} // namespace laconic
