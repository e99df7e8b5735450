#include "findings.hpp"

#include "../system/influence.hpp"

namespace laconic {
namespace {

/// The events that make the witness's event wrong, the likeliest first: one that has just ruled it out, those that it
/// should have waited for, one that ruled it out earlier, and those that move the parts which a rule reads.
std::vector<EventId> opposing_events(const Task& task, const Witness& run) {
  const Evaluator behaviour(system_of(task));
  JointState state = behaviour.start();
  std::vector<EventId> ruled_out_by;
  bool was_allowed = false;
  for (const EventId event : run.trace) {
    was_allowed = behaviour.enables(state, run.event);
    ruled_out_by = was_allowed ? std::vector{event} : ruled_out_by;
    behaviour.take(state, event);
  }
  std::vector<EventId> events = was_allowed ? ruled_out_by : Trace();
  const PartSelection objecting = behaviour.objections(state, run.event);
  bool is_complete = true;
  for (const PartId part : objecting.rules.empty() ? objecting.parts : std::vector<PartId>()) {
    append(events, awaited_events(behaviour.automaton(part), state[part], run.event, is_complete));
  }
  append(events, ruled_out_by);
  append(events, objecting.rules.empty() ? Trace() : changing_events(behaviour, objecting.parts));
  return events;
}

std::optional<Clash> pair_behind(const Task& task, const std::vector<Clash>& pairs, const Witness& run) {
  if (run.kind != Witness::Kind::extra) {
    return std::nullopt;
  }
  for (const EventId other : opposing_events(task, run)) {
    for (const Clash& pair : pairs) {
      if (pair.first == std::min(other, run.event) && pair.second == std::max(other, run.event)) {
        return pair;
      }
    }
  }
  return std::nullopt;
}

/// A gatekeeper of either event can settle a race, by approving the other.
std::vector<Enforcing> ways_to_settle(const Task& task, EventId first, EventId second) {
  std::vector<Enforcing> ways;
  for (const auto& [approved, kept] : {std::pair(first, second), std::pair(second, first)}) {
    for (const AgentId agent : AgentsIn(
             task.traits[approved].uncontrollable ? 0 : gatekeepers(task, task.team.links, {.delay = true}, kept))) {
      ways.emplace_back().added = {{approved, agent, Link::Kind::approves}};
    }
  }
  return ways;
}

std::vector<Finding> listed_findings(const Task& task, const Diagnosis& diagnosis) {
  constexpr std::size_t most_races = 100;
  const auto races = std::span(diagnosis.races).first(std::min(diagnosis.races.size(), most_races));
  std::vector<Finding> findings;
  for (const Race& race : races) {
    findings.push_back(
        {{Clash{race.first, race.second, race.at}, ways_to_settle(task, race.first, race.second)}, true});
  }
  for (const Violation& violation : diagnosis.violations) {
    const auto* pair = std::get_if<Clash>(&violation.cause);
    if (pair == nullptr || std::none_of(races.begin(), races.end(), [pair](const Race& race) {
          return race.same_events({pair->first, pair->second});
        })) {
      findings.push_back({violation});
    }
  }
  return findings;
}

bool describes(const Cause& cause, const Witness& run) {
  const bool is_blocked = run.kind == Witness::Kind::blocked;
  if (const auto* tuple = std::get_if<Dc3Tuple>(&cause)) {
    return !is_blocked && !tuple->illegal.empty() && tuple->illegal.back() == run.event;
  }
  if (const auto* tuple = std::get_if<Dc4Tuple>(&cause)) {
    return (!is_blocked || tuple->agent == run.agent) && contains(tuple->difference, run.event);
  }
  if (const auto* merge = std::get_if<Dc4Merge>(&cause)) {
    return is_blocked && merge->agent == run.agent && contains(run.trace, merge->event);
  }
  const auto* other = std::get_if<Witness>(&cause);
  return other != nullptr && other->event == run.event;
}

} // namespace

std::vector<Finding> findings_of(const Task& task, const Diagnosis& diagnosis) {
  std::vector<Finding> findings = listed_findings(task, diagnosis);
  if (!diagnosis.witness) {
    return findings;
  }
  const Witness& run = *diagnosis.witness;
  const std::optional<Clash> pair = pair_behind(task, diagnosis.pairs, run);
  const std::vector<Enforcing> covers = pair ? ways_to_cover(task, task.team.links, *pair) : std::vector<Enforcing>();
  // A run says more than a pair where it has a schedule, or shows where each of several parts is.
  if (task.parts.size() > 1 || !run.schedule.empty()) {
    const auto is_run = [](const Violation& finding) { return std::holds_alternative<Witness>(finding.cause); };
    const auto listed_run = std::find_if(findings.begin(), findings.end(), is_run);
    Finding first{
        {run, listed_run != findings.end() && !listed_run->enforcing.empty() ? listed_run->enforcing : covers}};
    if (run.race_first != no_event) {
      first.enforcing = ways_to_settle(task, run.race_first, run.race_second);
    }
    std::erase_if(findings, is_run);
    findings.insert(findings.begin(), std::move(first));
    return findings;
  }
  const auto found = std::find_if(findings.begin(), findings.end(), [&](const Violation& finding) {
    return pair ? same_cause(finding.cause, *pair) : describes(finding.cause, run);
  });
  if (found != findings.end()) {
    std::rotate(findings.begin(), found, found + 1);
  } else {
    findings.insert(findings.begin(), Finding{Violation{pair ? Cause(*pair) : Cause(run), covers}});
  }
  return findings;
}

std::string finding_title(const Words& words, const Cause& cause) {
  if (const auto* pair = std::get_if<Clash>(&cause)) {
    return (pair->choice_at != no_state ? "Choice between " : "Order of ") + words.event(pair->first) + " and " +
           words.event(pair->second);
  }
  if (const auto* tuple = std::get_if<Dc3Tuple>(&cause)) {
    return "Two branches get mixed up at " + words.event(tuple->event);
  }
  if (const auto* tuple = std::get_if<Dc4Tuple>(&cause)) {
    return capitalised(words.agent(tuple->agent)) + " loses track after " + words.event(tuple->event);
  }
  if (const auto* merge = std::get_if<Dc4Merge>(&cause)) {
    return capitalised(words.agent(merge->agent)) + " loses track after " + words.event(merge->event);
  }
  const auto& run = std::get<Witness>(cause);
  switch (run.kind) {
  case Witness::Kind::blocked:
    return words.event(run.event) + " can be refused";
  case Witness::Kind::stuck:
    return "The message " + words.event(run.event) + " comes at the wrong time";
  case Witness::Kind::extra:
    break;
  }
  return words.event(run.event) + " can happen at the wrong time";
}

std::vector<std::string> finding_titles(const Words& words, const std::vector<Finding>& findings) {
  std::vector<std::string> titles;
  std::map<std::string, std::size_t> uses;
  for (const Finding& finding : findings) {
    const Clash* race = finding.is_race ? &std::get<Clash>(finding.cause) : nullptr;
    std::string title =
        race != nullptr ? "Race of " + words.race(race->first, race->second) : finding_title(words, finding.cause);
    if (uses[title]++ > 0) {
      title += ": " + words.notation(finding.cause);
    }
    titles.push_back(std::move(title));
  }
  return titles;
}

std::string finding_text(const Words& words, const Finding& finding) {
  if (!finding.is_race) {
    return words.cause(finding.cause);
  }
  const auto& pair = std::get<Clash>(finding.cause);
  return words.event(pair.first) + " and " + words.event(pair.second) +
         " can start at the same moment, and one spoils the other. A message would come too late to stop either. " +
         (finding.enforcing.empty() ? "Both are uncontrollable, so no approval can settle this race."
                                    : "Only an approval settles this race.");
}

} // namespace laconic
