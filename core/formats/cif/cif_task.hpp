#pragma once

#include "../contents.hpp"
#include "cif_imports.hpp"

namespace laconic {

/// The task in parts that the files mean together, as the only model of the result.
///
/// Each automaton and variable becomes a part. `needs` and `disables` become guards, and a state invariant becomes a
/// `never`. What comes from a plant is a fact. An input variable gets an uncontrollable event for each value.
/// A model of one automaton and no rules becomes a plain automaton. Throws `InputError`.
Contents cif_task(const std::list<CifSource>& sources, bool with_supervisors);

} // namespace laconic
