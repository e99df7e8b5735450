#include "doubts.hpp"

#include "../../automata/bisimulation.hpp"
#include "../runs/beliefs.hpp"

namespace laconic {
namespace {

/// Visits each (run, event) where `agent` is a gatekeeper and enables an event that must be refused, shortest runs
/// first.
template <class Visit> void each_lapse(const AgentViews& views, const Duties& duties, AgentId agent, Visit visit) {
  const std::vector<Tracker> trackers = observers_of(views, only(agent));
  each_belief(views, trackers, no_index, [&](const SearchTree& tree, std::uint32_t node, const auto& belief) {
    const auto state = id<StateId>(belief.back());
    for (const Edge edge : trackers.front().subsets->edges(id<StateId>(belief.front()))) {
      if (has_agent(views.gatekeepers(edge.event), agent) && duties.must_refuse(state, edge.event) &&
          !visit(tree, node, duties.class_of[state], edge.event)) {
        return false;
      }
    }
    return true;
  });
}

} // namespace

Duties duties_of(const Automaton& task) {
  return {bisimilarity(task), [&task](StateId state, EventId event) { return !task.enables(state, event); }};
}

std::vector<Doubt> find_unrefused(const AgentViews& views, const Duties& duties) {
  std::vector<Doubt> found;
  for (auto& entry : events_by_gatekeepers(views)) {
    const AgentSet gatekeepers = entry.first;
    std::vector<EventId>& events = entry.second;
    std::erase_if(events, [&](EventId event) {
      spend(1 + duties.class_of.size() / 8);
      for (const StateId state : views.task().automaton.states()) {
        if (duties.must_refuse(state, event)) {
          return false;
        }
      }
      return true;
    });
    if (events.empty()) {
      continue;
    }
    const std::vector<Tracker> trackers = observers_of(views, gatekeepers);
    std::uint32_t last_node = no_index;
    each_belief(views, trackers, no_index, [&](const SearchTree& tree, std::uint32_t node, const auto& belief) {
      std::erase_if(events, [&](EventId event) {
        const bool fails = duties.must_refuse(id<StateId>(belief.back()), event) &&
                           beliefs_enable(trackers, belief, gatekeepers, event);
        if (fails) {
          found.push_back({event, std::vector(trackers.size(), tree.trace(node))});
          // More failures help the optimiser, but are not worth an exponential search.
          last_node = std::min(last_node, 2 * node + 200);
        }
        return fails;
      });
      return !events.empty() && node < last_node;
    });
  }
  return found;
}

std::vector<Doubt> find_doubts(const AgentViews& views, const Duties& duties) {
  const Task& task = views.task();
  AgentSet all_gatekeepers = 0;
  for (const EventId event : task.events.ids()) {
    all_gatekeepers |= views.gatekeepers(event);
  }
  // For each (class, event), the gatekeepers that may enable it there.
  TupleTable places;
  std::vector<AgentSet> lapsed;
  std::vector<StateId> doubtful_class(task.events.size(), no_state);
  AgentSet doubted = 0;
  for (const AgentId agent : AgentsIn(all_gatekeepers)) {
    each_lapse(views, duties, agent, [&](const SearchTree&, std::uint32_t, StateId where, EventId event) {
      if (doubtful_class[event] == no_state) {
        const std::uint32_t place = places.intern({where, event}).index;
        lapsed.resize(places.size());
        if ((lapsed[place] |= only(agent)) == views.gatekeepers(event)) {
          doubtful_class[event] = where;
          doubted |= lapsed[place];
        }
      }
      return true;
    });
  }

  // The runs are found in a second pass, so that a safe team pays for none.
  std::map<EventId, Doubt> by_event;
  for (const AgentId agent : AgentsIn(doubted)) {
    EventSet wanted(task.events.size());
    for (const EventId event : task.events.ids()) {
      if (doubtful_class[event] != no_state && has_agent(views.gatekeepers(event), agent)) {
        wanted.insert(event);
      }
    }
    each_lapse(views, duties, agent, [&](const SearchTree& tree, std::uint32_t node, StateId where, EventId event) {
      if (where == doubtful_class[event] && wanted.contains(event)) {
        wanted.erase(event);
        by_event[event].event = event;
        by_event[event].runs.push_back(tree.trace(node));
      }
      return !wanted.empty();
    });
  }
  std::vector<Doubt> doubts;
  for (auto& entry : by_event) {
    doubts.push_back(std::move(entry.second));
  }
  return doubts;
}

} // namespace laconic
