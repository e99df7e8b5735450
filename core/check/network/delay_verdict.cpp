#include "delay_verdict.hpp"

#include "../runs/observer_runs.hpp"
#include "schedules.hpp"

namespace laconic {
namespace {

/// With one gatekeeper for each event, N3 says no more than N1.
bool has_handshakes(const AgentViews& views) {
  const auto events = events_by_gatekeepers(views);
  return std::any_of(events.begin(), events.end(), [](const auto& entry) { return std::popcount(entry.first) > 1; });
}

} // namespace

Witness witness_of_race(const AgentViews& views, const Race& race) {
  const Task& task = views.task();
  const Trace trace = task.trace_to(race.at);
  for (const auto& [first, second] : {std::pair(race.first, race.second), std::pair(race.second, race.first)}) {
    if (!task.automaton.enables(task.automaton.next(race.at, first), second)) {
      return race_witness(views.links(), trace, first, second);
    }
  }
  const Evaluator behaviour(system_of(task));
  const Trace difference = difference_of_orders(behaviour, {race.at}, race.first, race.second, SIZE_MAX).value();
  const LocalSystems locals{local_tasks(views)};
  return order_witness(Simulator(task, behaviour, locals, views.mode(), views.links()), trace, race.first, race.second,
                       difference);
}

std::optional<Witness> explore_schedules(const AgentViews& views, std::uint64_t most_work) {
  const Task& task = views.task();
  std::optional<Witness> witness;
  const auto stop = within_work(most_work, [&] {
    const Evaluator behaviour(system_of(task));
    const LocalSystems locals{local_tasks(views)};
    witness = explore(Simulator(task, behaviour, locals, views.mode(), views.links()), task.events.size());
  });
  if (stop) {
    throw LimitError(
        {{},
         "gatekeepers may see events in different orders, and there are too many schedules to try them all",
         {},
         Code::undecided});
  }
  return witness;
}

std::optional<Witness> witness_under_delay(const AgentViews& views, const std::vector<Race>& unsettled,
                                           std::uint64_t spare_work) {
  const Task& task = views.task();
  std::vector<Witness> instant;
  if (unsettled.empty()) {
    instant = observer_extras(views, {});
  } else {
    // A team that is wrong even with instant messages, and as early, has the plainer fault.
    within_work(spare_work, [&] { instant = observer_extras(views, {.depth = task.depth[unsettled.front().at] + 1}); });
  }
  if (!instant.empty()) {
    return with_instant_schedule(views.links(), std::move(instant.front()));
  }
  if (!unsettled.empty()) {
    return witness_of_race(views, unsettled.front());
  }
  if (!has_handshakes(views) || find_doubts(views, duties_of(task.automaton)).empty()) {
    return {};
  }
  constexpr std::uint64_t most_work = 30'000'000;
  return explore_schedules(views, most_work);
}

} // namespace laconic
