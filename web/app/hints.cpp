#include "hints.hpp"

#include "core/report/findings.hpp"

namespace laconic::web {

std::vector<std::string> exercise_hints(const Task& task, const Diagnosis& diagnosis, const Solution* optimum) {
  const Words words(task);
  const LinkSet& links = task.team.links;
  std::vector<std::string> hints;
  if (!diagnosis.decomposable()) {
    // The run is in the feedback already.
    for (const Finding& finding : findings_of(task, diagnosis)) {
      if (hints.empty() && !std::holds_alternative<Witness>(finding.cause)) {
        hints.push_back(finding_text(words, finding));
      }
    }
  }
  if (optimum == nullptr || !optimum->decomposable) {
    return hints;
  }
  hints.push_back("It can be done with " + words.price(*optimum, optimum->cost) + ".");
  const auto distance = [&links](const LinkSet& other) {
    return other.without(links).size() + links.without(other).size();
  };
  LinkSet nearest(optimum->links);
  for (const Links& other : optimum->solutions) {
    nearest = distance(LinkSet(other)) < distance(nearest) ? LinkSet(other) : nearest;
  }
  for (const Link link : nearest.without(links).list()) {
    hints.push_back("See what happens if " + words.links({link}) + ".");
  }
  for (const Link link : links.without(nearest).list()) {
    // A link that must change its kind has had its hint.
    if (!has_agent(nearest[link.event], link.agent)) {
      hints.push_back(capitalised(words.agent(link.agent)) + " does not need to " +
                      (link.is_approval() ? "approve " : "hear ") + words.event(link.event) + ".");
    }
  }
  return hints;
}

} // namespace laconic::web
