#include "hints.hpp"

#include "core/report/words.hpp"

namespace laconic::web {

Grade grade_answer(const Task& task, const Diagnosis& diagnosis, const Solution* optimum) {
  const Team& team = task.team;
  if (team.links.without(team.forbidden) != team.links) {
    return Grade::forbidden;
  }
  if (!diagnosis.decomposable()) {
    return Grade::fails;
  }
  return team.cost(team.links) == (optimum != nullptr ? optimum->lower_bound : 0) ? Grade::minimal : Grade::works;
}

std::vector<std::string> exercise_hints(const Task& task, const Diagnosis& diagnosis, const Solution* optimum) {
  const Words words(task);
  const LinkSet& links = task.team.links;
  std::vector<std::string> hints;
  if (!diagnosis.decomposable() && !diagnosis.violations.empty()) {
    hints.push_back(words.cause(diagnosis.violations.front().cause));
  }
  if (optimum == nullptr || !optimum->decomposable) {
    return hints;
  }
  hints.push_back("It can be done with " + words.price(optimum->cost) + ".");
  const auto distance = [&links](const LinkSet& other) {
    return other.without(links).size() + links.without(other).size();
  };
  LinkSet nearest(optimum->links);
  for (const Links& other : optimum->solutions) {
    nearest = distance(LinkSet(other)) < distance(nearest) ? LinkSet(other) : nearest;
  }
  if (const Links missing = nearest.without(links).list(); !missing.empty()) {
    hints.push_back("See what happens if " + words.links({missing.front()}) + ".");
  } else if (const Links spare = links.without(nearest).list(); !spare.empty()) {
    hints.push_back(capitalised(words.agent(spare.front().agent)) + " does not need to hear " +
                    words.event(spare.front().event) + ".");
  }
  return hints;
}

} // namespace laconic::web
