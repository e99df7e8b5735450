#include "verdict.hpp"

#include "network/delay_verdict.hpp"
#include "runs/class_test.hpp"
#include "runs/observer_runs.hpp"
#include "runs/stray_runs.hpp"

namespace laconic {
namespace {

std::optional<Witness> first_of(std::vector<Witness> found) {
  return found.empty() ? std::nullopt : std::optional(std::move(found.front()));
}

std::optional<Witness> nearest_class_extra(const AgentViews& views) {
  std::optional<Witness> witness;
  each_class_extra(views, [&](StateId state, EventId event) {
    witness = Witness{Witness::Kind::extra, views.task().trace_to(state), event, no_agent};
    return false;
  });
  return witness;
}

/// Improves `best` step by step, so that a stop leaves a real witness there, if not the shortest.
void find_shortest(const AgentViews& views, std::optional<Witness>& best) {
  if (views.mode().observer) {
    best = first_of(observer_extras(views, {}));
    return;
  }
  best = nearest_class_extra(views);
  const auto best_length = [&best] { return best ? static_cast<std::uint32_t>(best->trace.size()) : no_index; };
  for (const AgentId agent : views.task().agents()) {
    if (best_length() == 0) {
      return;
    }
    if (auto blocked = first_of(blocked_runs(views, agent, {.depth = best_length()}))) {
      best = std::move(blocked);
    }
  }
  // An extra witness wins a tie with a blocked one, so it may be one event longer than the bound.
  const std::uint32_t tie = best && best->is_one_agents_lack() ? 1 : 0;
  if (auto stray = first_of(stray_extras(views, {.depth = best_length() + tie}))) {
    best = std::move(stray);
  }
}

} // namespace

Verdict decide(const AgentViews& views, std::vector<Race>* unsettled) {
  Verdict verdict;
  const std::optional<Stop> stop = until_stopped([&] {
    if (views.mode().delay) {
      std::vector<Race> races = find_races(views.task(), race_test(views.task().automaton));
      std::erase_if(races, [&views](const Race& race) { return !is_unsettled(views.task(), views.links(), race); });
      if (unsettled != nullptr) {
        *unsettled = races;
      }
      verdict.witness = witness_under_delay(views, races, work_for_explaining(views.task()));
      return;
    }
    find_shortest(views, verdict.witness);
    if (verdict.witness && views.mode().one_way) {
      within_work(work_for_explaining(views.task()),
                  [&] { verdict.witness->needs_veto = is_decomposable(views.with_mode(views.mode().with_vetoes())); });
    }
  });
  if (stop && !verdict.witness) {
    verdict.undecided = stop;
  }
  return verdict;
}

void require_decided(const std::optional<Stop>& undecided) {
  if (undecided) {
    Budget::enforce();
    throw LimitError({{}, undecided->cause, {}, Code::undecided});
  }
}

std::optional<Witness> shortest_witness(const AgentViews& views) {
  Verdict verdict = decide(views);
  require_decided(verdict.undecided);
  return std::move(verdict.witness);
}

std::optional<Witness> any_witness(const AgentViews& views) {
  if (views.mode().delay) {
    return shortest_witness(views);
  }
  if (views.mode().observer) {
    return any_extra(views);
  }
  if (auto extra = nearest_class_extra(views)) {
    return extra;
  }
  for (const AgentId agent : views.task().agents()) {
    if (auto blocked = first_of(blocked_runs(views, agent, {}))) {
      return blocked;
    }
  }
  return first_of(stray_extras(views, {}));
}

std::optional<Witness> any_extra(const AgentViews& views) {
  if (views.mode().observer) {
    return first_of(observer_extras(views, {}));
  }
  auto extra = nearest_class_extra(views);
  return extra ? extra : first_of(stray_extras(views, {}));
}

} // namespace laconic
