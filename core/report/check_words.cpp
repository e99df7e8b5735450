#include "explaining.hpp"

#include "../system/influence.hpp"

namespace laconic {

std::string Words::verdict(const std::optional<Witness>& run) const {
  return run ? (run->schedule.empty() ? "Not decomposable: " : "Not safe under delay: ") + witness(*run) + "."
             : "Decomposable: the team does exactly the task.";
}

std::string Words::verdict(const std::optional<Witness>& run, const std::optional<Stop>& undecided,
                           bool under_delay) const {
  return verdict_on(task_, task_.team.links.list(), {run, undecided}, under_delay);
}

std::string verdict_on(const Task& task, const Links& links, const Verdict& verdict, bool under_delay) {
  std::string text =
      verdict.undecided ? "Undecided: " + verdict.undecided->cause + "." : Words(task).verdict(verdict.witness);
  if (verdict.holds()) {
    text = under_delay ? "Safe under delay: the team does exactly the task, however late its messages are." : text;
    text += assumptions(task, links, under_delay);
  }
  for (const Diagnostic& warning : task.warnings) {
    if (warning.code == Code::separate_pieces) {
      text += " But " + warning.cause + (warning.fix.empty() ? "" : "; " + warning.fix) + ".";
    }
  }
  return text;
}

std::string consequences(Conditions broken) {
  constexpr std::array phrases{"no agent could make a choice", "no agent could keep an order",
                               "two branches could be mixed up", "an agent would lose track"};
  std::vector<std::string> said;
  for (unsigned number = 1; number <= phrases.size(); ++number) {
    if (broken.has(number)) {
      said.emplace_back(phrases.at(number - 1));
    }
  }
  return listed(said) + " (" + condition_names(broken, "EF") + ")";
}

std::string Words::veto(const Veto& veto) const {
  const EventId stopped = veto.link.event;
  const std::string lead = veto.certain ? when(veto.trace) + ", " + agent(veto.link.agent) + " must"
                                        : agent(veto.link.agent) + " may have to";
  return capitalised(
      lead + " veto " + event(stopped) + ", which " + agents(task_.owners(stopped)) + " would do" +
      (task_.traits[stopped].uncontrollable ? ". That event is uncontrollable, so no real listener can." : "."));
}

std::string Words::obstruction(const Obstruction& obstruction) const {
  return capitalised(when(obstruction.trace) + ", the uncontrollable event " + event(obstruction.event) +
                     " can happen, and " + obstruction.cause + " forbids it.");
}

std::string Words::witness(const Witness& run) const {
  if (!run.schedule.empty() && !run.is_instant) {
    return witness_under_delay(run);
  }
  const std::string lead = run.trace.empty() ? "" : when(run.trace) + ", ";
  if (run.is_one_agents_lack()) {
    return lead + agent(run.agent) + " may lose track and refuse " + event(run.event) + ", which the task allows";
  }
  const std::string doers = agents(task_.owners(run.event));
  const std::string veto = run.needs_veto ? ", and a one-way listener cannot stop it" : "";
  const Evaluator& behaviour = lazy_->behaviour();
  const JointState end = behaviour.after(behaviour.start(), run.trace);
  if (const std::string forbidder = selection_words(task_, behaviour.objections(end, run.event)); !forbidder.empty()) {
    return when(run.trace) + ", " + doers + " can do " + event(run.event) + ", which " + forbidder + " forbids there" +
           veto;
  }
  // With no part to name, the sentence names the events that are to blame.
  const Automaton& automaton = task_.automaton;
  if (!run.trace.empty()) {
    const StateId earlier = automaton.after(Automaton::initial, std::span(run.trace).first(run.trace.size() - 1));
    if (run.trace.back() != run.event && automaton.enables(earlier, run.event)) {
      return lead + doers + " can still do " + event(run.event) + ", which " + event(run.trace.back()) +
             " has ruled out" + veto;
    }
  }
  std::vector<std::string> awaited;
  bool seen_before = false;
  bool is_complete = true;
  for (const EventId enabler : awaited_events(automaton, end.front(), run.event, is_complete)) {
    awaited.push_back(event(enabler));
    seen_before = seen_before || contains(run.trace, enabler);
  }
  if (is_complete && !awaited.empty() && awaited.size() <= 3) {
    return lead + doers + " can do " + event(run.event) + " before " + listed(awaited, "or") +
           (seen_before ? " has happened again" : " has happened") + veto;
  }
  return when(run.trace) + ", " + doers + " can do " + event(run.event) + ", which the task forbids there" + veto;
}

std::string Words::describe(const Clash& pair) const {
  const std::string both = event(pair.first) + " and " + event(pair.second);
  if (const std::string where = selection_words(task_, lazy_->behaviour().tying(pair.first, pair.second));
      !where.empty()) {
    return "in " + where +
           (pair.choice_at != no_state ? ", one of " + both + " can rule out the other"
                                       : ", the order of " + both + " matters") +
           ", but no agent knows both.";
  }
  if (pair.choice_at != no_state) {
    return at(pair.choice_at) + " the task chooses between " + both + ", but no agent knows both.";
  }
  const Automaton& automaton = task_.automaton;
  for (const auto& [earlier, later] : {std::pair(pair.first, pair.second), std::pair(pair.second, pair.first)}) {
    if (!automaton.enables(pair.order_at, later)) {
      return at(pair.order_at) + ", " + event(later) + " may follow " + event(earlier) +
             " but not come first, and no agent knows both.";
    }
  }
  return at(pair.order_at) + " the order of " + both + " decides what may follow, but no agent knows both.";
}

std::string Words::describe(const Dc3Tuple& tuple) const {
  return at(tuple.state) + ", " + agent(tuple.first_agent) + " can follow " + trace(tuple.first) + " while " +
         agent(tuple.second_agent) + " follows " + trace(tuple.second) + ". They meet on " + event(tuple.event) +
         " and run " + trace(tuple.illegal) + ", which the task forbids.";
}

std::string Words::describe(const Dc4Tuple& tuple) const {
  const std::string first = trace(joined(tuple.first, {tuple.event}));
  return at(tuple.state) + ", " + agent(tuple.agent) + " cannot tell " + first + " from " +
         trace(joined(tuple.second, {tuple.event})) + ", yet only after " + first + " may it see " +
         trace(tuple.difference) + ".";
}

std::string Words::describe(const Dc4Merge& merge) const {
  std::vector<std::string> hidden;
  hidden.reserve(merge.hidden.size());
  for (const EventId unheard : merge.hidden) {
    hidden.push_back(event(unheard));
  }
  return "without " + listed(hidden) + ", " + agent(merge.agent) + " merges " + state(merge.one) + " with " +
         state(merge.other) + ", so it cannot tell where " + event(merge.event) + " leads.";
}

std::string Words::describe(const Witness& run) const { return witness(run) + "."; }

std::string Words::cause(const Cause& cause) const {
  return capitalised(std::visit([this](const auto& reason) { return describe(reason); }, cause));
}

std::string Words::notation(const Cause& cause) const {
  if (const auto* pair = std::get_if<Clash>(&cause)) {
    return "{" + event(pair->first) + ", " + event(pair->second) + "}";
  }
  if (const auto* tuple = std::get_if<Dc3Tuple>(&cause)) {
    return "(" + trace(tuple->first) + ", " + trace(tuple->second) + ", " + event(tuple->event) + ", " +
           agent_name(tuple->first_agent) + ", " + agent_name(tuple->second_agent) + ")";
  }
  if (const auto* tuple = std::get_if<Dc4Tuple>(&cause)) {
    return "(" + state(tuple->state) + ", " + trace(tuple->first) + ", " + trace(tuple->second) + ", " +
           event(tuple->event) + ", " + agent_name(tuple->agent) + ")";
  }
  if (const auto* merge = std::get_if<Dc4Merge>(&cause)) {
    return state(merge->one) + " merged with " + state(merge->other);
  }
  const auto& run = std::get<Witness>(cause);
  return "the run " + trace(joined(run.trace, {run.event}));
}

std::string Words::enforcing(const Enforcing& change) const {
  if (change.dropped.empty()) {
    const bool forbidden = !task_.team.forbidden_among(LinkSet(change.added)).empty();
    return links(change.added) + (forbidden ? " (forbidden)" : "");
  }
  const Link link = change.dropped.front();
  if (change.allowed()) {
    return agent(link.agent) + " stops hearing " + event(link.event);
  }
  return agent(link.agent) + " cannot drop " + event(link.event) + ": " +
         (change.owned ? "it owns it, so it is not passive" : consequences(change.objections));
}

std::string Words::fault(const Fault& fault) const {
  if (!fault.lost_events.empty()) {
    const Link lost = fault.lost_events.front();
    return "Not passive: " + agent(lost.agent) + " owns " + event(lost.event) + ", so it has lost the event itself.";
  }
  if (fault.undecided) {
    return "Undecided: " + fault.undecided->cause + ".";
  }
  if (!fault.witness) {
    return std::string("Tolerated: the task ") + (fault.failed_before ? "becomes" : "stays") +
           (fault.under_delay ? " safe under delay." : " decomposable.");
  }
  if (fault.failed_before) {
    return (fault.under_delay ? "Still not safe: " : "Still not decomposable: ") + witness(*fault.witness) + ".";
  }
  if (const auto& heard = fault.if_only_heard) {
    return (heard->race_first != no_event ? "It settles the race of " + race(heard->race_first, heard->race_second)
                                          : "It must refuse " + event(fault.failed.front().event)) +
           ". If it were only a message: " + witness(*heard) + ".";
  }
  return "Not tolerated: " + witness(*fault.witness) + "." +
         (fault.broken.empty() ? "" : " That breaks " + condition_names(fault.broken, "EF") + ".");
}

} // namespace laconic
