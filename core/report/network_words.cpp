#include "words.hpp"

namespace laconic {

std::string Words::schedule(const Witness& run) const {
  constexpr std::size_t most_shown = 24;
  const std::size_t skipped = run.schedule.size() - std::min(run.schedule.size(), most_shown);
  std::string text = skipped > 0 ? "(" + counted(skipped, "earlier step") + ")" : "";
  for (std::size_t index = skipped; index < run.schedule.size(); ++index) {
    const Happening step = run.schedule[index];
    const bool refused = index + 1 == run.schedule.size() && run.kind == Witness::Kind::blocked;
    text += (text.empty() ? "" : "; ") + event(step.event) +
            (step.is_delivery() ? " reaches " + agent(step.receiver) : (refused ? " is refused" : " happens"));
  }
  return text;
}

std::string Words::witness_under_delay(const Witness& run) const {
  const bool is_race = run.race_first != no_event;
  const EventId rival = run.event == run.race_first ? run.race_second : run.race_first;
  const bool is_head_on = is_race && run.kind == Witness::Kind::extra && !run.trace.empty() &&
                          run.trace.back() == rival && (run.event == run.race_first || run.event == run.race_second) &&
                          run.schedule.size() > 1 && !run.schedule[run.schedule.size() - 2].is_delivery();
  if (is_head_on) {
    const Trace before(run.trace.begin(), run.trace.end() - 1);
    return (before.empty() ? "" : when(before) + ", ") + agents(task_.owners(run.event)) + " can still do " +
           event(run.event) + ", unaware that " + event(rival) + " has ruled it out";
  }
  const std::string lead = (is_race ? "messages need not show whether " + event(run.race_first) + " or " +
                                          event(run.race_second) + " came first, so "
                                    : "messages can arrive in different orders, so ") +
                           when(run.trace) + ", ";
  switch (run.kind) {
  case Witness::Kind::extra:
    return lead + agents(task_.owners(run.event)) + " can do " + event(run.event) + ", which the task forbids there";
  case Witness::Kind::blocked:
    return lead + agent(run.agent) + " may refuse " + event(run.event) + ", which the task allows";
  case Witness::Kind::stuck:
    break;
  }
  return lead + agent(run.agent) + " may get the message " + event(run.event) + ", which its local task cannot take";
}

} // namespace laconic
