#include "wcnf.hpp"

#include "encoding.hpp"

#include <numeric>

namespace laconic {

std::string write_wcnf(const LinkSpace& space, const std::vector<Constraint>& constraints,
                       const std::function<std::string(Link)>& name_of) {
  SatSolver numbering;
  std::vector<Clause> clauses;
  Encoding encoding(space, numbering, &clauses);
  for (const Constraint& constraint : constraints) {
    if (constraint.basis == Constraint::Basis::proven) {
      encoding.add(constraint);
    }
  }
  Cost unit = unit_cost;
  for (const auto& [link, literal] : encoding.variables()) {
    unit = std::gcd(unit, space.price(link));
  }
  std::string text = "c Every working set of links satisfies the hard clauses.\nc lower bound = " +
                     cost_text(space.cost(space.fixed)) + " + " + cost_text(unit) + " * optimum\n";
  for (const auto& [link, literal] : encoding.variables()) {
    text += "c " + std::to_string(literal) + ": " + name_of(link) + "\n";
  }
  for (const Clause& clause : clauses) {
    text += "h ";
    for (const Literal literal : clause) {
      text += std::to_string(literal) + " ";
    }
    text += "0\n";
  }
  for (const auto& [link, literal] : encoding.variables()) {
    if (space.price(link) > 0) {
      text += std::to_string(space.price(link) / unit) + " " + std::to_string(-literal) + " 0\n";
    }
  }
  return text;
}

} // namespace laconic
