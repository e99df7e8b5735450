#pragma once

#include "part.hpp"

#include <optional>

namespace laconic {

/// One piece of a rule. A rule holds when all its clauses do, and a clause names fewer parts than its rule.
struct RuleClause {
  /// The states of one part that make the clause true.
  struct Option {
    PartId part = no_part;
    std::vector<bool> states;
  };

  std::uint32_t rule = 0;
  /// For a `never` line the clause must hold after each move. For the others it must hold before it.
  bool is_invariant = false;
  /// The events that it can forbid, in rising order.
  std::vector<EventId> events{};
  /// The parts that it names, in rising order.
  std::vector<PartId> parts{};
  /// It holds when any option does, or when `unsplit` does.
  std::vector<Option> options{};
  /// The whole condition, where it is not split.
  std::optional<Condition> unsplit{};
};

/// Splits each guard into clauses (conjunctive normal form), unless there would be many. A `never` line is one
/// clause, and is split only if the parts that it names have a very large product.
std::vector<RuleClause> clauses_of(std::span<const Part> parts, std::span<const Rule> rules);

} // namespace laconic
