#pragma once

#include "../agent_views.hpp"
#include "clashes.hpp"

namespace laconic {

/// A set of the conditions 1 to 4: DC1-DC4, or EF1-EF4 when they are about what a lost link leaves.
struct Conditions {
  std::uint8_t bits = 0;

  static Conditions of(std::initializer_list<unsigned> numbers) {
    Conditions conditions;
    for (const unsigned number : numbers) {
      conditions.add(number);
    }
    return conditions;
  }

  void add(unsigned number) { bits = static_cast<std::uint8_t>(bits | (1U << number)); }
  bool has(unsigned number) const { return (bits & (1U << number)) != 0; }
  bool empty() const { return bits == 0; }
};

/// DC1 and DC2, as far as `pairs` break them.
Conditions broken_by(const std::vector<Clash>& pairs);

/// Which of EF1-EF4 forbid dropping `link`: its loss brings a new violating pair (EF1, EF2), a new `extra` by the
/// class test (EF3, named only when no pair explains it), or a new nondeterministic event (EF4).
/// A decomposable task must also stay so.
Conditions objections_to_dropping(const AgentViews& views, const std::vector<Clash>& clashes, Link link);

} // namespace laconic
