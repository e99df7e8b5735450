#include "wcnf.hpp"

#include "encoding.hpp"

#include <numeric>

namespace laconic {

std::string write_wcnf(const Task& task, const LinkSpace& space, const std::vector<Constraint>& constraints) {
  SatSolver numbering;
  Encoding encoding(space, numbering);
  for (const Constraint& constraint : constraints) {
    encoding.add(constraint);
  }
  Cost unit = unit_cost;
  for (const auto& [link, literal] : encoding.variables()) {
    unit = std::gcd(unit, task.team.cost(link));
  }
  std::string text = "c Every working set of links satisfies the hard clauses.\nc lower bound = " +
                     cost_text(task.team.cost(links_of(task, space.fixed))) + " + " + cost_text(unit) + " * optimum\n";
  for (const auto& [link, literal] : encoding.variables()) {
    text += "c " + std::to_string(literal) + ": " + task.team.agents.text(link.agent) + " hears " +
            task.events.text(link.event) + "\n";
  }
  for (const Clause& clause : encoding.clauses()) {
    text += "h ";
    for (const Literal literal : clause) {
      text += std::to_string(literal) + " ";
    }
    text += "0\n";
  }
  for (const auto& [link, literal] : encoding.variables()) {
    if (task.team.cost(link) > 0) {
      text += std::to_string(task.team.cost(link) / unit) + " " + std::to_string(-literal) + " 0\n";
    }
  }
  return text;
}

} // namespace laconic
