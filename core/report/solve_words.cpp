#include "explaining.hpp"

#include "../solve/outcome.hpp"
#include "survival_words.hpp"

namespace laconic {
namespace {

/// The one-way optimum adds only messages. Unless it was shown that approvals do not help, these are the best links
/// that were found with them.
std::optional<LinkSet> links_with_approvals(const Solution& solution) {
  if (solution.steps.empty() || solution.steps.back().kind != Step::Kind::answer ||
      solution.steps.back().options.empty()) {
    return std::nullopt;
  }
  LinkSet links;
  for (const Valency& option : solution.steps.back().options) {
    links.insert(option.link);
  }
  return links;
}

std::string scope_of(const Solution& solution) { return links_with_approvals(solution) ? " with messages only" : ""; }

std::string approvals_that_would_do(const Task& task, const Solution& solution) {
  const std::optional<LinkSet> links = links_with_approvals(solution);
  if (!links || (solution.decomposable && task.team.cost(*links) >= solution.cost)) {
    return {};
  }
  return " An approval would do, at a cost of " + cost_text(task.team.cost(*links)) + ": " +
         Words(task).links(links->list()) + ".";
}

} // namespace

bool has_reservations(const Task& task, const Solution& solution) {
  return !approvals_that_would_do(task, solution).empty() ||
         !assumptions(task, solution.links, solution.under_delay).empty();
}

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
    return "To meet the violating pairs and the refuted runs, " + listed(event_words(*this, step.events), "or", 6) +
           (solution.under_delay ? " must be heard or approved" : " must be heard") +
           " beyond what is counted so far. The lower bound rises to " + price(solution, step.bound) + ".";
  }
  if (step.kind == Step::Kind::candidate) {
    return "A candidate with " + price(solution, step.bound) + " fails" +
           (step.witness ? ": " + witness(*step.witness) : "") + ". No later candidate makes that mistake.";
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
    return capitalised(
        agent(link.agent) + " keeps hearing " + event(link.event) +
        (step.objections.empty() ? ", by your choice." : ": without it, " + consequences(step.objections) + "."));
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
  const std::string remain =
      counted(node.violation_count, "violation") + (node.violation_count == 1 ? " remains" : " remain");
  const auto* pair = node.causes.empty() ? nullptr : std::get_if<Clash>(&node.causes.front());
  return remain + (pair == nullptr ? "." : (node.violation_count == 1 ? ": " : ", such as ") + notation(*pair) + ".");
}

std::string Words::standing(const Solution& solution) const {
  switch (outcome_of(solution)) {
  case Outcome::proven:
    return "proven minimal" + scope_of(solution);
  case Outcome::impossible:
    return "no solution" + scope_of(solution);
  case Outcome::fails:
    return solution.fatal ? "does not survive" : (solution.under_delay ? "not safe under delay" : "not decomposable");
  case Outcome::undecided:
    return "undecided";
  case Outcome::works:
    break;
  }
  if (!solution.forbidden_used.empty()) {
    return "uses " + counted(solution.forbidden_used.size(), "forbidden link");
  }
  if (solution.proven_by_parts) {
    return "minimal part by part, at most " + cost_text(solution.cost - solution.lower_bound) + " too many";
  }
  if (solution.method == Method::optimal) {
    return "not proven; at least " + cost_text(solution.lower_bound);
  }
  return solution.stopped_early ? "works; the search stopped early" : "works";
}

std::string Words::outcome(const Solution& solution) const {
  switch (outcome_of(solution)) {
  case Outcome::proven:
  case Outcome::works:
    return working_outcome(solution) +
           (solution.forbidden_used.empty()
                ? ""
                : " This answer uses what is forbidden: " + links(solution.forbidden_used) + ".") +
           approvals_that_would_do(task_, solution) + assumptions(task_, solution.links, solution.under_delay) +
           (solution.survive == Fault::Unit::none ? "" : " " + survival_verdict(task_, {}, solution.survive));
  case Outcome::impossible:
    if (solution.has_no_stand_in) {
      return "No links survive" + scope_of(solution) + ": " + no_stand_in_words(task_, solution) +
             approvals_that_would_do(task_, solution);
    }
    if (const auto& run = solution.hopeless_race; solution.blame.empty() && run) {
      return "No solution under delay: " + event(run->race_first) + " races with " + event(run->race_second) +
             ", and nobody can approve either, since both are uncontrollable. " + capitalised(witness(*run)) + ".";
    }
    return "No solution" + scope_of(solution) +
           (solution.survive == Fault::Unit::none ? ": nothing works" : ": nothing survives") +
           " while it is forbidden that " + links(solution.blame) + "." + approvals_that_would_do(task_, solution);
  case Outcome::undecided:
    if (!solution.undecided) {
      return "Undecided: no solution was found so far.";
    }
    return (solution.stop ? "Undecided: " : "Undecided whether the team is right with " + amount(solution) + ": ") +
           solution.undecided->cause + ".";
  case Outcome::fails:
    break;
  }
  if (solution.fatal) {
    return "This method knows nothing of failures, and finds " + amount(solution) + ". " +
           survival_verdict(task_, solution.fatal, solution.survive);
  }
  const std::string fault = witness(solution.witness.value()) + ".";
  return solution.under_delay ? "This method knows nothing of delay, and with its " +
                                    counted(solution.links.size(), "link") + " the team is not safe: " + fault
                              : "With " + amount(solution) +
                                    " the violating graph is empty, but the task is still not decomposable: " + fault;
}

std::string Words::working_outcome(const Solution& solution) const {
  const std::string text = (solution.under_delay ? "Safe under delay with " : "Decomposable with ") + amount(solution);
  const std::string by_luck = solution.under_delay && solution.method != Method::optimal
                                  ? " This method knows nothing of delay; its links were judged under it afterwards."
                                  : "";
  const std::string why_stopped = solution.stop ? solution.stop->cause : "it was stopped";
  if (solution.proven) {
    return text + ", " + standing(solution) + "." + by_luck;
  }
  if (solution.proven_by_parts) {
    return text + ", minimal part by part" + scope_of(solution) + ". That is at most " +
           cost_text(solution.cost - solution.lower_bound) + " too many: no answer costs less than " +
           cost_text(solution.lower_bound) + ".";
  }
  if (solution.method == Method::optimal) {
    return text + ", not proven minimal: " + why_stopped + ", with the lower bound at " +
           cost_text(solution.lower_bound) + ".";
  }
  if (solution.stop) {
    return text + ". The method did not finish, because " + why_stopped + "." + by_luck;
  }
  return text + (solution.stopped_early ? ". The search stopped early, so a cheaper sequence may exist." : ".") +
         by_luck;
}

} // namespace laconic
