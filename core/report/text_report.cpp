#include "text_report.hpp"

#include "explaining.hpp"
#include "survival_words.hpp"

namespace laconic {
namespace {

std::string fault_lines(const Words& words, const std::vector<Fault>& faults) {
  std::string text;
  for (const Fault& fault : faults) {
    text += "  Without \"" + words.links(fault.failed) + "\". " + words.fault(fault) + "\n";
  }
  return text;
}

/// A veto is normal in the paper, so it gets one line. One on an uncontrollable event cannot be built, so each is
/// shown.
std::string veto_lines(const Task& task, const std::vector<Veto>& vetoes) {
  const Words words(task);
  Links links;
  std::string warnings;
  for (const Veto& veto : vetoes) {
    links.push_back(veto.link);
    warnings += task.traits[veto.link.event].uncontrollable ? "Warning. " + words.veto(veto) + "\n" : "";
  }
  if (links.empty()) {
    return {};
  }
  return std::string(std::all_of(vetoes.begin(), vetoes.end(), std::mem_fn(&Veto::certain))
                         ? "\nThese links rest"
                         : "\nThese links may rest") +
         " on the listener's veto (see --one-way): " + words.links(links) + ".\n" + warnings;
}

std::string size_line(const Task& task, const std::optional<TaskSize>& size) {
  return (task.part_count() > 1 ? counted(task.part_count(), "part") + ", " : "") +
         (size && task.part_count() == 1
              ? counted(size->states, "state") + ", " + counted(size->transitions, "transition") + ", "
              : "") +
         counted(task.team.agents.size(), "agent") + ", " + counted(task.team.links.size(), "link") + "\n";
}

std::string delay_lines(const Words& words, const Diagnosis& diagnosis) {
  std::vector<std::string> races;
  for (const Race& race : diagnosis.races) {
    races.push_back(words.race(race.first, race.second));
  }
  return (diagnosis.witness ? "\nSchedule: " + words.schedule(*diagnosis.witness) + ".\n" : "") +
         (races.empty() ? "" : "Races that nobody settles: " + listed(races, "and", 20) + ".\n");
}

std::string condition_lines(const Diagnosis& diagnosis) {
  std::string text = "\n";
  for (unsigned number = 1; number <= 4; ++number) {
    text += "DC" + std::to_string(number) + " " + condition_standing(diagnosis, number) + " (" +
            condition_meaning(number) + ")\n";
  }
  return text;
}

} // namespace

std::string check_text(const Task& task, const Diagnosis& diagnosis) {
  constexpr std::size_t most_shown = 20;
  const Words words(task);
  std::string text = words.verdict(diagnosis.witness, diagnosis.undecided, diagnosis.under_delay) + "\n" +
                     size_line(task, diagnosis.size) +
                     (diagnosis.under_delay ? delay_lines(words, diagnosis) : condition_lines(diagnosis));
  for (std::size_t index = 0; index < diagnosis.violations.size() && index < most_shown; ++index) {
    const Violation& violation = diagnosis.violations[index];
    const std::string conditions = condition_names(conditions_of(violation.cause));
    text += "\n" + (conditions.empty() ? (diagnosis.under_delay ? "Delay" : "One-way") : conditions) + ": " +
            words.notation(violation.cause) + "\n  " + words.cause(violation.cause) + "\n";
    for (const Enforcing& change : violation.enforcing) {
      text += change.owned ? "" : (change.allowed() ? "  Mended if " : "  But ") + words.enforcing(change) + ".\n";
    }
  }
  if ((!diagnosis.complete && !diagnosis.violations.empty()) || diagnosis.violations.size() > most_shown) {
    text += "\nThese are representatives; there may be more violations.\n";
  }
  return plain(text + veto_lines(task, diagnosis.vetoes));
}

std::string solution_text(const Task& task, const Solution& solution, bool with_steps,
                          const std::vector<Fault>* reasons) {
  const Words words(task);
  std::string text = words.outcome(solution) + "\n";
  const bool has_answer = solution.decomposable || (solution.method != Method::optimal && !solution.stop);
  for (const AgentId agent : task.agents()) {
    for (const Link::Kind kind : {Link::Kind::hears, Link::Kind::approves}) {
      std::string events;
      for (const Link link : has_answer ? solution.links : Links()) {
        events +=
            link.agent == agent && link.kind == kind ? (events.empty() ? "" : ", ") + words.event(link.event) : "";
      }
      text += events.empty()
                  ? ""
                  : "  " + words.agent(agent) + (kind == Link::Kind::hears ? " hears " : " approves ") + events + "\n";
    }
  }
  text += has_answer ? std::to_string(solution.added.size()) + " added, " + std::to_string(solution.dropped.size()) +
                           " dropped.\n"
                     : "";
  text += veto_lines(task, solution.vetoes);
  if (!solution.solutions.empty()) {
    text += !solution.proven ? "\nSets that are minimal part by part:\n"
                             : (solution.all_solutions ? "\nAll cheapest sets:\n" : "\nSome of the cheapest sets:\n");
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

std::string faults_text(const Task& task, const FaultReport& report) {
  const Words words(task);
  return plain("With every link working. " +
               words.verdict(report.as_given.witness, report.as_given.undecided, report.under_delay) + "\n" +
               (report.faults.empty() ? "There is no link that could fail.\n" : fault_lines(words, report.faults)) +
               (std::any_of(report.faults.begin(), report.faults.end(), std::mem_fn(&Fault::tolerated))
                    ? survival_assumption + std::string("\n")
                    : ""));
}

std::string faults_text_with(const Task& task, const FaultReport& report, const WiderFaults& wider) {
  const Words words(task);
  std::string text = survival_count(report.faults, wider.channels) + "\n" + faults_text(task, report) +
                     (wider.channels.empty() ? "" : "\nIf a channel fails:\n");
  for (const Fault& fault : wider.channels) {
    text += "  Without " + failure_words(task, fault.failed, Fault::Unit::channel) + ". " + words.fault(fault) + "\n";
  }
  text += "\nIf an agent falls silent:\n";
  for (const Silence& silence : wider.silences) {
    text += "  " + capitalised(words.agent(silence.agent)) + ". " + silence_words(task, silence) + "\n";
  }
  return plain(text);
}

} // namespace laconic
