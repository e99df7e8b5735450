#pragma once

#include "../../task/model.hpp"
#include "cif_scopes.hpp"

namespace laconic {

/// An edge whose target depends on other automata: its source has several edges with this event, and `when` says
/// which is taken. A monitor's guarded edge is one, since the monitor stays where it is when the guard is false.
struct CifChoice {
  Transition move;
  Condition when;
  CifPlace at;
};

/// A rule can allow or forbid an event, but cannot choose its target. So each part that has `choices` is replaced by
/// its product with the parts that they depend on. It follows those parts without ever blocking them, and so always
/// knows which edge is taken. The rules are rewritten for its new states, and the task keeps its behaviour.
///
/// `choices` has an entry for each part; they are not among the part's transitions.
void resolve_cif_choices(Model& model, const std::vector<std::vector<CifChoice>>& choices, CifScopes& scopes);

} // namespace laconic
