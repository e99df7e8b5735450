#include "words.hpp"

namespace laconic {

std::string Words::step_title(Method method, const Step& step) {
  const std::string algorithm = method == Method::search ? "Algorithm 2" : "Algorithm 3";
  switch (step.kind) {
  case Step::Kind::drop:
  case Step::Kind::keep:
    return "Drop · " + algorithm + ", step 1";
  case Step::Kind::cover:
    return method == Method::greedy ? "Cover · Algorithm 1, steps 2 to 5" : "Cover · Algorithm 3, steps 3 to 6";
  case Step::Kind::branch:
    return "Separate branches · Algorithm 3, step 8";
  case Step::Kind::repair:
    return "Repair · beyond the paper";
  case Step::Kind::enforce:
    return "Enforce · Algorithm 2, steps 2 to 4";
  case Step::Kind::candidate:
    return "Candidate · refuted";
  case Step::Kind::bound:
    return "Lower bound";
  case Step::Kind::answer:
    break;
  }
  return "Answer";
}

std::string Words::optimal_step(const Solution& solution, const Step& step) const {
  if (step.kind == Step::Kind::bound) {
    std::vector<std::string> names;
    names.reserve(step.events.size());
    for (const EventId wanting : step.events) {
      names.push_back(event(wanting));
    }
    return "To meet the violating pairs and the refuted runs, " + listed(names, "or", 6) +
           " must be heard beyond what is counted so far. The lower bound rises to " + price(step.bound) + ".";
  }
  if (step.kind == Step::Kind::candidate) {
    return "A candidate with " + price(step.bound) + " fails" + (step.witness ? ": " + witness(*step.witness) : "") +
           ". No later candidate makes that mistake.";
  }
  return outcome(solution);
}

std::string Words::step(const Solution& solution, const Step& step) const {
  const Link link = step.subject;
  switch (step.kind) {
  case Step::Kind::drop:
    return capitalised(agent(link.agent) + " stops hearing " + event(link.event) +
                       ": nothing new goes wrong without it.");
  case Step::Kind::keep:
    return capitalised(agent(link.agent) + " keeps hearing " + event(link.event) +
                       (step.objections.empty()
                            ? ", by your choice."
                            : ": dropping it would break " + condition_names(step.objections, "EF") + "."));
  case Step::Kind::cover:
    return capitalised(links(step.added)) + ", which removes " + counted(step.pairs.size(), "edge") +
           (step.pairs.size() == step.options.front().count
                ? ": no link removes more."
                : "; the best link removes " + std::to_string(step.options.front().count) + ".");
  case Step::Kind::branch:
    return capitalised(links(step.added)) + ": it knows " + event(step.common) + ", which lies on both the " +
           event(link.event) + " branch and the " + event(step.sibling) + " branch " + at(step.state) + ".";
  case Step::Kind::repair:
    return capitalised(links(step.added)) + ", or else " + (step.witness ? witness(*step.witness) : "") + ".";
  case Step::Kind::enforce:
    return capitalised(links(step.added)) + ", which mends " + counted(solution.tree[step.node].mends, "violation") +
           ". " + search_node(solution.tree[step.node]);
  default:
    return optimal_step(solution, step);
  }
}

std::string Words::search_node(const SearchNode& node) const {
  if (node.outcome == SearchNode::Outcome::solved) {
    return "The task is decomposable, with " + price(node.cost) + ".";
  }
  if (node.outcome == SearchNode::Outcome::too_costly) {
    return "This sequence cannot beat the best one, so it ends here.";
  }
  if (node.outcome == SearchNode::Outcome::repeated) {
    return "Another sequence has reached the same links.";
  }
  std::vector<std::string> causes;
  for (const Cause& cause : node.causes) {
    causes.push_back(notation(cause));
  }
  if (causes.size() < node.violation_count) {
    causes.push_back(std::to_string(node.violation_count - causes.size()) + " more");
  }
  return "Violating now: " + listed(causes) + ".";
}

std::string Words::standing(const Solution& solution) const {
  if (solution.undecided) {
    return "undecided";
  }
  if (!solution.decomposable) {
    return solution.blame.empty() ? (solution.stop ? "none found" : "not decomposable") : "no solution";
  }
  if (solution.proven) {
    return "proven minimal";
  }
  if (!solution.forbidden_used.empty()) {
    return "uses " + counted(solution.forbidden_used.size(), "forbidden link");
  }
  if (solution.method == Method::optimal) {
    return "not proven; at least " + cost_text(solution.lower_bound);
  }
  return solution.stopped_early ? "works; the search stopped early" : "works";
}

std::string Words::outcome(const Solution& solution) const {
  if (!solution.blame.empty()) {
    return "No solution: nothing works while it is forbidden that " + links(solution.blame) + ".";
  }
  const std::string total = amount(solution.links.size(), solution.cost);
  if (solution.undecided) {
    return "Undecided whether the task is decomposable with " + total + ": " + solution.undecided->cause + ".";
  }
  const std::string why_stopped = solution.stop ? solution.stop->cause : "it was stopped";
  if (!solution.decomposable) {
    return solution.method == Method::optimal || solution.stop || !solution.witness
               ? "Stopped before a solution was found" + (solution.stop ? ": " + why_stopped : "") + "."
               : "With " + total + " the violating graph is empty, but the task is still not decomposable: " +
                     witness(*solution.witness) + ".";
  }
  std::string text = "Decomposable with " + total;
  if (solution.proven) {
    text += ", proven minimal.";
  } else if (solution.method == Method::optimal) {
    text +=
        ", not proven minimal: " + why_stopped + ", with the lower bound at " + cost_text(solution.lower_bound) + ".";
  } else if (solution.stop) {
    text += ". The method did not finish, because " + why_stopped + ".";
  } else {
    text += solution.stopped_early ? ". The search stopped early, so a cheaper sequence may exist." : ".";
  }
  return text + (solution.forbidden_used.empty()
                     ? ""
                     : " This answer uses what is forbidden: " + links(solution.forbidden_used) + ".");
}

} // namespace laconic
