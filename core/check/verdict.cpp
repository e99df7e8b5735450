#include "verdict.hpp"

#include "runs/class_test.hpp"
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

std::optional<Witness> find_shortest(const AgentViews& views) {
  if (views.mode().observer) {
    return first_of(observer_extras(views, {}));
  }
  std::optional<Witness> best = nearest_class_extra(views);
  const auto best_length = [&best] { return best ? static_cast<std::uint32_t>(best->trace.size()) : no_index; };
  for (const AgentId agent : views.task().agents()) {
    if (best_length() == 0) {
      return best;
    }
    if (auto blocked = first_of(blocked_runs(views, agent, {1, best_length()}))) {
      best = std::move(blocked);
    }
  }
  const std::uint32_t tie = best && best->kind == Witness::Kind::blocked ? 1 : 0;
  auto stray = first_of(stray_extras(views, {1, best_length() + tie}));
  return stray ? stray : best;
}

} // namespace

std::optional<Witness> shortest_witness(const AgentViews& views) {
  std::optional<Witness> witness = find_shortest(views);
  if (witness && views.mode().one_way) {
    witness->needs_veto = is_decomposable(views.with_mode({false, views.mode().observer}));
  }
  return witness;
}

std::optional<Witness> any_witness(const AgentViews& views) {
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
