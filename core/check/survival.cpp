#include "survival.hpp"

namespace laconic {
namespace {

/// Silence takes nothing from an agent but its vetoes: the events that need its permission just stop.
Verdict verdict_without_vetoes(Judge& one_way, const LinkSet& links, AgentId silent) {
  LinkSet vetoing;
  for (const Link link : links.list()) {
    vetoing.insert(link.agent == silent ? link : link.approved());
  }
  Verdict verdict = one_way.decide(vetoing, true);
  if (verdict.witness) {
    verdict.witness->needs_veto = false;
  }
  return verdict;
}

std::vector<Silence> silences_of(const Task& task, const LinkSet& links, Mode mode, const Verdict& as_given) {
  std::vector<Silence> silences;
  std::vector<EventSet> halted;
  Mode with_approvals = mode;
  with_approvals.one_way = true;
  const std::unique_ptr<Judge> one_way = judge_of(task, with_approvals);
  const IdRange<EventId> events(task.events.size() - task.start_events);
  for (const AgentId agent : task.agents()) {
    bool has_veto = false;
    halted.emplace_back(task.events.size());
    for (const EventId event : events) {
      if (has_agent(task.owners(event) | links.approvers(event), agent)) {
        halted.back().insert(event);
      } else {
        has_veto = has_veto || (mode.listeners_veto() && has_agent(links[event], agent));
      }
    }
    const bool is_changed = has_veto && as_given.holds();
    silences.push_back({agent, is_changed ? verdict_without_vetoes(*one_way, links, agent) : as_given, {}, {}, {}});
  }
  constexpr std::uint64_t most_work = 300'000'000;
  std::vector<EventSet> possible;
  halted.emplace_back(task.events.size());
  std::optional<Stop> stop;
  const std::optional<Stop> outer =
      until_stopped([&] { stop = within_work(most_work, [&] { possible = events_without(task, halted); }); });
  for (Silence& silence : silences) {
    silence.stop = outer ? outer : stop;
    for (const EventId event : silence.stop ? IdRange<EventId>(0) : events) {
      if (!has_agent(task.owners(event), silence.agent) && possible.back().contains(event)) {
        (possible[silence.agent].contains(event) ? silence.possible : silence.lost).push_back(event);
      }
    }
  }
  return silences;
}

} // namespace

std::vector<Links> failures_of(const Task& task, const LinkSet& links, Fault::Unit unit) {
  std::vector<Links> failures;
  std::map<std::pair<AgentId, AgentId>, Links> channels;
  for (const Link link : links.list()) {
    if (unit == Fault::Unit::link) {
      failures.push_back({link});
    } else if (const AgentId from = sole_owner(task, link.event); unit == Fault::Unit::channel && from != no_agent) {
      channels[{from, link.agent}].push_back(link);
    }
  }
  for (auto& channel : channels) {
    failures.push_back(std::move(channel.second));
  }
  return failures;
}

std::optional<Fault> fatal_failure(Judge& judge, const Task& task, const LinkSet& links, Fault::Unit unit) {
  std::optional<Fault> found;
  for (const Links& failed : failures_of(task, links, unit)) {
    Verdict verdict = judge.decide(links.with({}, failed));
    if (verdict.witness || (verdict.undecided && !found)) {
      found = {.failed = failed,
               .lost_events = {},
               .broken = {},
               .witness = std::move(verdict.witness),
               .undecided = std::move(verdict.undecided)};
    }
    if (found && (found->witness || until_stopped(Budget::enforce))) {
      break;
    }
  }
  return found;
}

WiderFaults examine_wider_faults(const Task& task, const LinkSet& links, Mode mode) {
  FaultReport report = examine_each(task, links, mode, failures_of(task, links, Fault::Unit::channel));
  return {std::move(report.faults), silences_of(task, links, mode, report.as_given)};
}

} // namespace laconic
