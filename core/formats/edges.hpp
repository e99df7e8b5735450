#pragma once

#include "../task/variables.hpp"
#include "contents.hpp"
#include "text/aliases.hpp"

// Automata as CIF and Waters have them: each edge has a guard, and sets variables.
namespace laconic {

struct GuardedEdge : GuardedMove {
  std::map<PartId, Expression> assignments{};
};

struct EdgeList {
  std::vector<GuardedEdge> edges{};
  /// The automaton never refuses these: where it has no edge for one, it stays where it is.
  std::vector<EventId> monitored{};
};

/// Turns the edges of each part into transitions, rules and updates. The model must have its events and its other
/// rules. An uncontrollable event that can take several edges at once becomes an event for each, with a note.
void add_edges(Model& model, std::vector<EdgeList> edges_by_part, Contents& contents);

/// Does the same for the uncontrollable events of a model without variables, which `add_edges` leaves as they are.
void split_outcomes(Model& model, Contents& contents);

/// Gives the events and parts their real names. No variable is named as a value is, since a .task file could not tell
/// the two apart.
void restore_real_names(Model& model, const Aliases& aliases);

} // namespace laconic
