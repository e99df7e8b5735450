#include "text_report.hpp"

#include "words.hpp"

namespace laconic {
namespace {

std::string fault_lines(const Words& words, const std::vector<Fault>& faults) {
  std::string text;
  for (const Fault& fault : faults) {
    text += "  Without \"" + words.links(fault.failed) + "\". " + words.fault(fault) + "\n";
  }
  return text;
}

} // namespace

std::string check_text(const Task& task, const Diagnosis& diagnosis) {
  constexpr std::size_t most_shown = 20;
  const Words words(task);
  std::string text = words.verdict(diagnosis.witness) + "\n" + counted(task.automaton.state_count(), "state") + ", " +
                     counted(task.automaton.transition_count(), "transition") + ", " +
                     counted(task.team.agents.size(), "agent") + ", " + counted(task.team.links.size(), "link") +
                     "\n\n";
  for (unsigned number = 1; number <= 4; ++number) {
    const char* status =
        diagnosis.broken.has(number) ? (diagnosis.decomposable() ? "fails, harmlessly" : "fails") : "holds";
    text += "DC" + std::to_string(number) + " " + (number == 3 && diagnosis.dc3_undecided ? "is not decided" : status) +
            " (" + condition_meaning(number) + ")\n";
  }
  for (std::size_t index = 0; index < diagnosis.violations.size() && index < most_shown; ++index) {
    const Violation& violation = diagnosis.violations[index];
    const std::string conditions = condition_names(conditions_of(violation.cause));
    text += "\n" + (conditions.empty() ? "One-way" : conditions) + ": " + words.notation(violation.cause) + "\n  " +
            words.cause(violation.cause) + "\n";
    for (const Enforcing& change : violation.enforcing) {
      text += change.owned ? "" : (change.allowed() ? "  Mended if " : "  But ") + words.enforcing(change) + ".\n";
    }
  }
  if (!diagnosis.complete || diagnosis.violations.size() > most_shown) {
    text += "\nThese are representatives; there may be more violations.\n";
  }
  return plain(text);
}

std::string solution_text(const Task& task, const Solution& solution, bool with_steps,
                          const std::vector<Fault>* reasons) {
  const Words words(task);
  std::string text = words.outcome(solution) + "\n";
  for (const AgentId agent : task.agents()) {
    std::string heard;
    for (const Link link : solution.blame.empty() ? solution.links : Links()) {
      heard += link.agent == agent ? (heard.empty() ? "" : ", ") + words.event(link.event) : "";
    }
    text += heard.empty() ? "" : "  " + words.agent(agent) + " hears " + heard + "\n";
  }
  text += solution.blame.empty() ? std::to_string(solution.added.size()) + " added, " +
                                       std::to_string(solution.dropped.size()) + " dropped.\n"
                                 : "";
  if (!solution.solutions.empty()) {
    text += solution.all_solutions ? "\nAll cheapest sets:\n" : "\nSome of the cheapest sets:\n";
    for (const Links& links : solution.solutions) {
      text += "  " + words.links(links) + "\n";
    }
  }
  if (with_steps) {
    text += solution.all_steps ? "\nSteps:\n" : "\nThe first steps, and the last:\n";
    for (const Step& step : solution.steps) {
      text += "  [" + Words::step_title(solution.method, step) + "] " + words.step(solution, step) + "\n";
    }
  }
  return plain(text + (reasons == nullptr ? "" : "\nWhy each link is there:\n" + fault_lines(words, *reasons)));
}

std::string faults_text(const Task& task, const std::optional<Witness>& as_given, const std::vector<Fault>& faults) {
  const Words words(task);
  return plain("With every link working. " + words.verdict(as_given) + "\n" +
               (faults.empty() ? "There is no link that could fail.\n" : fault_lines(words, faults)));
}

} // namespace laconic
