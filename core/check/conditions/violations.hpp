#pragma once

#include "../witness.hpp"
#include "clashes.hpp"
#include "dc3_tuples.hpp"
#include "dc4_tuples.hpp"
#include "dropping.hpp"

#include <variant>

namespace laconic {

/// A change of links that overcomes one violation (Lemmas 3, 5 and 6): links to add, or one to drop.
struct Enforcing {
  Links added;
  Links dropped;
  /// For a drop: the event is owned, so it is not passive and cannot be dropped.
  bool owned = false;
  /// For a drop: which of EF1-EF4 forbid it.
  Conditions objections;

  bool allowed() const { return !owned && objections.empty(); }
};

/// One reason why a condition fails. A `Witness` stands in where the paper's tuples describe nothing.
using Cause = std::variant<Clash, Dc3Tuple, Dc4Tuple, Dc4Merge, Witness>;

struct Violation {
  Cause cause;
  std::vector<Enforcing> enforcing;
};

/// The conditions that a cause breaks; none for a witness that only one-way links allow.
Conditions conditions_of(const Cause& cause);

/// Whether two causes, found under different links, are about the same events and places.
bool same_cause(const Cause& left, const Cause& right);

/// Lemma 3: either event of a violating pair goes to an agent that knows the other.
std::vector<Enforcing> ways_to_cover(const Task& task, const LinkSet& links, const Clash& pair);

/// The ways to overcome `cause` by adding links.
std::vector<Enforcing> enforcing_additions(const AgentViews& views, const Cause& cause);

/// The links whose loss would overcome `cause`; owned events included, so that the refusal can be explained.
Links enforcing_drops(const Cause& cause);

} // namespace laconic
