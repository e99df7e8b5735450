#include "event_views.hpp"

#include "../../automata/budget.hpp"

namespace laconic {

void EventViews::try_harder() {
  if (!std::exchange(tries_harder_, true)) {
    std::erase_if(views_, [](const auto& entry) { return !entry.second; });
  }
}

const EventViews::View* EventViews::through(const std::vector<EventId>& seen) {
  constexpr std::size_t most_states = 2000;
  // With more, a view is nearly always too large, and finding that out takes seconds.
  constexpr std::size_t most_events = 8;
  if (seen.size() > most_events) {
    return nullptr;
  }
  if (!views_.contains(seen)) {
    std::optional<ExactView> exact;
    within_work(work_for_one(), [&] { exact = groups_.reachable()->view_through(seen, most_states); });
    std::optional<View> view;
    if (exact) {
      JointStates states({exact->possible.size()});
      for (const StateId state : IdRange<StateId>(exact->possible.size())) {
        states.intern({state});
      }
      view = {*exact, group_of(groups_.task(), {.events = seen}, {std::move(states), exact->moves})};
    }
    views_.emplace(seen, std::move(view));
  }
  const std::optional<View>& view = views_.at(seen);
  return view ? &*view : nullptr;
}

std::optional<std::vector<ViewSource>> EventViews::enforcing(EventId event, const LinkSet& links,
                                                             AgentSet gatekeepers) {
  const Task& task = groups_.task();
  const ReachableSet* reachable = groups_.reachable();
  std::vector<EventId> causes;
  if (reachable == nullptr || groups_.evaluator().parts_with(event).empty() ||
      within_work(work_for_one(), [&] { causes = joined(reachable->near_misses(event).causes(), {event}); })) {
    return std::nullopt;
  }
  sort_unique(causes);
  std::vector<ViewSource> sources;
  Bdd mistaken = reachable->refused(event);
  for (const AgentId agent : AgentsIn(gatekeepers)) {
    std::vector<EventId> seen = causes;
    std::erase_if(seen, [&](EventId cause) { return !has_agent(task.knowers(cause, links), agent); });
    if (const View* view = through(seen)) {
      sources.push_back(
          {.group = &view->group, .name = "what decides " + task.events.text(event), .agents = only(agent)});
      if ((mistaken = view->exact.allowing(event, mistaken)).empty()) {
        return sources;
      }
    }
  }
  return std::nullopt;
}

} // namespace laconic
