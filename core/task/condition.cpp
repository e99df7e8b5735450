#include "condition.hpp"

#include "../automata/sequences.hpp"

#include <cassert>

namespace laconic {

bool Condition::holds(std::span<const StateId> state_of) const {
  std::vector<bool> values;
  for (const Term& term : terms) {
    switch (term.kind) {
    case Term::Kind::always:
      values.push_back(true);
      break;
    case Term::Kind::is:
      values.push_back(state_of[term.part] == term.state);
      break;
    case Term::Kind::negation:
      values.back().flip();
      break;
    case Term::Kind::conjunction:
    case Term::Kind::disjunction: {
      const bool right = values.back();
      values.pop_back();
      values.back() = term.kind == Term::Kind::conjunction ? values.back() && right : values.back() || right;
    }
    }
  }
  assert(values.size() == 1);
  return values.back();
}

std::vector<PartId> Condition::parts() const {
  std::vector<PartId> named;
  for (const Term& term : terms) {
    if (term.kind == Term::Kind::is) {
      named.push_back(term.part);
    }
  }
  sort_unique(named);
  return named;
}

} // namespace laconic
