#pragma once

#include "model.hpp"

namespace laconic {

struct MergeOptions {
  /// Whether each plant becomes an agent that owns its events. A model that has agents keeps them instead.
  /// Otherwise the result has no agents at all.
  bool with_agents = true;
};

/// One task whose parts are these automata, or their parts. Events with the same name are the same event.
/// An automaton of unknown role is a plant, one without markings has all its states marked, and its forbidden states
/// become a `never` rule. Stored supervisors are left out. Each such decision is added to `notes`.
Model merged_as_parts(const std::vector<Model>& models, std::vector<Diagnostic>& notes, MergeOptions options = {});

/// The note that these stored supervisors are not among the parts.
Diagnostic supervisors_left_out(const std::vector<std::string>& names);

} // namespace laconic
