#include "diagnosis.hpp"

#include "../automata/sequences.hpp"

namespace laconic {
namespace {

std::vector<Cause> only_in(const Diagnosis& one, const Diagnosis& other) {
  std::vector<Cause> causes;
  for (const Violation& violation : one.violations) {
    const auto* pair = std::get_if<Clash>(&violation.cause);
    const bool shared =
        pair != nullptr ? contains(other.pairs, *pair)
                        : std::any_of(other.violations.begin(), other.violations.end(),
                                      [&](const Violation& match) { return same_cause(match.cause, violation.cause); });
    if (!shared) {
      causes.push_back(violation.cause);
    }
  }
  return causes;
}

} // namespace

std::vector<Cause> tuple_causes(const AgentViews& views, std::size_t most, bool& complete) {
  const Dc3Tuples dc3 = find_dc3_tuples(views, most);
  const Dc4Tuples dc4 = find_dc4_tuples(views, most);
  std::vector<Cause> causes(dc3.tuples.begin(), dc3.tuples.end());
  append(causes, dc4.tuples);
  append(causes, dc4.merges);
  complete = complete && dc3.complete && dc4.complete;
  return causes;
}

Effect effect_of_change(const Diagnosis& before, const Diagnosis& after) {
  return {only_in(before, after), only_in(after, before)};
}

} // namespace laconic
