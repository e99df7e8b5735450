#include "vetoes.hpp"

#include "runs/class_test.hpp"
#include "runs/stray_runs.hpp"

namespace laconic {

std::vector<Veto> find_vetoes(const AgentViews& views) {
  const Task& task = views.task();
  if (!views.mode().listeners_veto() || views.links().empty()) {
    return {};
  }
  // A veto is used just where the team would go wrong if links were one-way.
  const AgentViews one_way = views.with_mode({.one_way = true, .observer = views.mode().observer});
  LinkSet open = views.links();
  std::vector<Veto> vetoes;
  const auto listeners = [&](EventId event) { return open[event] & ~open.approvers(event); };
  const auto record = [&](Link link, Trace trace) {
    open.erase(link);
    vetoes.push_back({link, std::move(trace)});
  };

  if (views.mode().observer) {
    for (const Link link : views.links().list()) {
      const AgentSet gatekeepers = one_way.gatekeepers(link.event);
      const std::vector<Tracker> trackers = observers_of(views, gatekeepers | only(link.agent));
      each_belief(views, trackers, link.is_approval() ? 0 : no_index,
                  [&](const SearchTree& tree, std::uint32_t node, const auto& belief) {
                    const bool vetoed = beliefs_enable(trackers, belief, gatekeepers, link.event) &&
                                        !beliefs_enable(trackers, belief, only(link.agent), link.event);
                    if (vetoed) {
                      record(link, tree.trace(node));
                    }
                    return !vetoed;
                  });
    }
    return vetoes;
  }

  const auto record_refusals = [&](StateId state, EventId event, const auto& trace) {
    for (const AgentId agent : AgentsIn(listeners(event))) {
      if (!views[agent].class_enables(state, event)) {
        record({event, agent}, trace());
      }
    }
    return true;
  };
  each_class_extra(one_way, [&](StateId state, EventId event) {
    return record_refusals(state, event, [&] { return task.trace_to(state); });
  });
  for (const Witness& stray : open.empty() ? std::vector<Witness>() : stray_extras(one_way, {.count = 64})) {
    record_refusals(task.automaton.after(Automaton::initial, stray.trace), stray.event, [&] { return stray.trace; });
  }
  std::sort(vetoes.begin(), vetoes.end(), [](const Veto& left, const Veto& right) { return left.link < right.link; });
  return vetoes;
}

} // namespace laconic
