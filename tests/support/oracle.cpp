#include "oracle.hpp"

namespace laconic::oracle {
namespace {

std::set<std::size_t> targets(const Graph& graph, const std::set<std::size_t>& states, EventId event) {
  std::set<std::size_t> found;
  for (const std::size_t state : states) {
    if (graph[state].contains(event)) {
      found.insert(graph[state].at(event).begin(), graph[state].at(event).end());
    }
  }
  return found;
}

template <class Related>
bool matches_every_move(const Graph::value_type& moves, const Graph::value_type& answers, Related related) {
  for (const auto& [event, goals] : moves) {
    for (const std::size_t goal : goals) {
      if (!answers.contains(event) || std::none_of(answers.at(event).begin(), answers.at(event).end(),
                                                   [&](std::size_t answer) { return related(goal, answer); })) {
        return false;
      }
    }
  }
  return true;
}

template <class Key> std::size_t index_in(std::vector<Key>& keys, const Key& key) {
  const auto index = static_cast<std::size_t>(std::find(keys.begin(), keys.end(), key) - keys.begin());
  if (index == keys.size()) {
    keys.push_back(key);
  }
  return index;
}

} // namespace

Graph graph_of(const Automaton& automaton) {
  Graph graph(automaton.state_count());
  for (const Transition& move : automaton.transitions()) {
    graph[move.source][move.event].insert(move.target);
  }
  return graph;
}

std::vector<std::vector<bool>> bisimulation(const Graph& left, const Graph& right) {
  std::vector<std::vector<bool>> related(left.size(), std::vector<bool>(right.size(), true));
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t one = 0; one < left.size(); ++one) {
      for (std::size_t other = 0; other < right.size(); ++other) {
        if (related[one][other] &&
            !(matches_every_move(left[one], right[other],
                                 [&](std::size_t l, std::size_t r) -> bool { return related[l][r]; }) &&
              matches_every_move(right[other], left[one],
                                 [&](std::size_t r, std::size_t l) -> bool { return related[l][r]; }))) {
          related[one][other] = false;
          changed = true;
        }
      }
    }
  }
  return related;
}

std::set<std::size_t> Team::closure(AgentId agent, std::set<std::size_t> states, bool both_ways) const {
  const std::vector<Transition> moves = task_.automaton.transitions();
  for (std::size_t size = 0; size != states.size();) {
    size = states.size();
    for (const Transition& move : moves) {
      if (!knows(agent, move.event) && (states.contains(move.source) || (both_ways && states.contains(move.target)))) {
        states.insert({move.source, move.target});
      }
    }
  }
  return states;
}

Graph Team::local_graph(AgentId agent) const {
  std::vector<std::set<std::size_t>> states{closure(agent, {0}, !mode_.observer)};
  Graph local;
  while (local.size() < states.size()) {
    const std::set<std::size_t> members = states[local.size()];
    local.emplace_back();
    for (const EventId event : task_.events.ids()) {
      const std::set<std::size_t> reached =
          knows(agent, event) ? targets(graph_, members, event) : std::set<std::size_t>();
      for (const std::size_t target : reached) {
        local.back()[event].insert(
            index_in(states, mode_.observer ? closure(agent, reached, false) : closure(agent, {target}, true)));
      }
    }
  }
  return local;
}

std::vector<Team::Joint> Team::successors(const Joint& from, EventId event) const {
  std::vector<Joint> found{{}};
  for (const AgentId agent : task_.agents()) {
    std::vector<Joint> longer;
    for (const std::size_t next :
         knows(agent, event) ? targets(locals_[agent], {from[agent]}, event) : std::set{from[agent]}) {
      for (const Joint& start : found) {
        longer.emplace_back(start).push_back(next);
      }
    }
    found = longer;
  }
  return found;
}

Team::Team(const Task& task, const LinkSet& links, Mode mode)
    : task_(task), links_(links), mode_(mode), graph_(graph_of(task.automaton)) {
  for (const AgentId agent : task.agents()) {
    locals_.push_back(local_graph(agent));
  }
  joints_ = {Joint(locals_.size())};
  while (product_.size() < joints_.size()) {
    const Joint from = joints_[product_.size()];
    product_.emplace_back();
    for (const EventId event : task.events.ids()) {
      for (const Joint& next : successors(from, event)) {
        product_.back()[event].insert(index_in(joints_, next));
      }
    }
  }
}

bool Team::is_extra(std::size_t state, std::size_t joint, EventId event) const {
  bool owners_enable = true;
  for (const AgentId owner : AgentsIn(task_.owners(event))) {
    owners_enable = owners_enable && locals_[owner][joints_[joint][owner]].contains(event);
  }
  return !graph_[state].contains(event) && (mode_.one_way ? owners_enable : product_[joint].contains(event));
}

std::map<std::pair<std::size_t, std::size_t>, std::size_t> Team::pairs() const {
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> length{{{0, 0}, 0}};
  std::vector<std::pair<std::size_t, std::size_t>> queue{{0, 0}};
  for (std::size_t index = 0; index < queue.size(); ++index) {
    const auto from = queue[index];
    for (const auto& [event, next] : graph_[from.first]) {
      for (const std::size_t joint : targets(product_, {from.second}, event)) {
        if (length.try_emplace({*next.begin(), joint}, length[from] + 1).second) {
          queue.emplace_back(*next.begin(), joint);
        }
      }
    }
  }
  return length;
}

std::optional<std::size_t> Team::witness_length() const {
  std::size_t least = SIZE_MAX;
  for (const auto& [pair, length] : pairs()) {
    for (const EventId event : task_.events.ids()) {
      if (is_extra(pair.first, pair.second, event) ||
          (graph_[pair.first].contains(event) && !product_[pair.second].contains(event))) {
        least = std::min(least, length);
      }
    }
  }
  return least == SIZE_MAX ? std::nullopt : std::optional(least);
}

bool Team::leaves_the_language() const {
  for (const auto& [pair, length] : pairs()) {
    for (const EventId event : task_.events.ids()) {
      if (is_extra(pair.first, pair.second, event)) {
        return true;
      }
    }
  }
  return false;
}

bool Team::decomposable() const {
  return bisimulation(graph_, product_)[0][0] && !(mode_.one_way && leaves_the_language());
}

std::set<std::size_t> Team::after(const Trace& trace) const {
  std::set<std::size_t> joints{0};
  for (const EventId event : trace) {
    joints = targets(product_, joints, event);
  }
  return joints;
}

bool Team::replays(const Witness& witness) const {
  std::set<std::size_t> state{0};
  for (const EventId event : witness.trace) {
    state = targets(graph_, state, event);
  }
  const std::set<std::size_t> joints = after(witness.trace);
  return !state.empty() && std::any_of(joints.begin(), joints.end(), [&](std::size_t joint) {
    return witness.kind == Witness::Kind::extra
               ? is_extra(*state.begin(), joint, witness.event)
               : graph_[*state.begin()].contains(witness.event) && knows(witness.agent, witness.event) &&
                     !locals_[witness.agent][joints_[joint][witness.agent]].contains(witness.event);
  });
}

std::map<std::pair<EventId, EventId>, unsigned> Team::violating_pairs() const {
  const auto same_future = bisimulation(graph_, graph_);
  std::map<std::pair<EventId, EventId>, unsigned> found;
  for (const EventId second : task_.events.ids()) {
    for (const EventId first : IdRange<EventId>(second)) {
      for (std::size_t state = 0;
           state < graph_.size() && (task_.knowers(first, links_) & task_.knowers(second, links_)) == 0; ++state) {
        const auto one = targets(graph_, targets(graph_, {state}, first), second);
        const auto other = targets(graph_, targets(graph_, {state}, second), first);
        if (graph_[state].contains(first) && graph_[state].contains(second) && (one.empty() || other.empty())) {
          found[{first, second}] |= 1U << 1U;
        }
        if (one.size() != other.size() || (!one.empty() && !same_future[*one.begin()][*other.begin()])) {
          found[{first, second}] |= 1U << 2U;
        }
      }
    }
  }
  return found;
}

bool Team::dc4_holds() const {
  for (const Graph& local : locals_) {
    const auto related = bisimulation(local, local);
    for (const auto& moves : local) {
      for (const auto& move : moves) {
        if (std::any_of(move.second.begin(), move.second.end(),
                        [&](std::size_t goal) { return !related[goal][*move.second.begin()]; })) {
          return false;
        }
      }
    }
  }
  return true;
}

Trace Team::seen_by(AgentSet all_of, const Trace& trace) const {
  Trace seen;
  std::copy_if(trace.begin(), trace.end(), std::back_inserter(seen),
               [&](EventId event) { return (task_.knowers(event, links_) & all_of) == all_of; });
  return seen;
}

bool Team::can_show(AgentId agent, StateId state, const Trace& seen) const {
  std::set<std::size_t> states{state};
  for (const EventId event : seen) {
    states = targets(graph_, closure(agent, states, false), event);
  }
  return !states.empty();
}

bool survives(const Task& task, const LinkSet& links, Fault::Unit unit,
              const std::function<bool(const LinkSet&)>& works) {
  bool holds = works(links);
  for (const Link one : unit == Fault::Unit::none ? Links() : links.list()) {
    LinkSet left;
    for (const Link link : links.list()) {
      const bool shares_channel = link.agent == one.agent && task.owners(link.event) == task.owners(one.event) &&
                                  std::popcount(task.owners(link.event)) == 1;
      left.insert((unit == Fault::Unit::link ? link == one : shares_channel) ? Links() : Links{link});
    }
    holds = holds && works(left);
  }
  return holds;
}

std::vector<Links> cheapest_sets(const Task& task, Mode mode, const LinkSet& kept, const LinkSet& forbidden,
                                 Fault::Unit survive) {
  std::map<Links, bool> known;
  const auto works = [&](const LinkSet& links) {
    const auto [entry, is_new] = known.try_emplace(links.list());
    return entry->second = is_new ? Team(task, links, mode).decomposable() : entry->second;
  };
  Links open;
  for (const EventId event : task.events.ids()) {
    for (const AgentId agent :
         AgentsIn(task.team.everyone() & ~task.owners(event) & ~kept[event] & ~forbidden[event])) {
      open.push_back({event, agent});
    }
  }
  std::multimap<Cost, LinkSet> by_cost;
  for (std::size_t subset = 0; subset < std::size_t{1} << open.size() && kept.without(forbidden) == kept; ++subset) {
    LinkSet links = kept;
    for (std::size_t index = 0; index < open.size(); ++index) {
      links.insert(((subset >> index) & 1U) != 0 ? Links{open[index]} : Links{});
    }
    by_cost.emplace(task.team.cost(links), links);
  }
  std::vector<Links> best;
  for (const auto& [cost, links] : by_cost) {
    if (!best.empty() && cost > task.team.cost(LinkSet(best.front()))) {
      break;
    }
    if (survives(task, links, survive, works)) {
      best.push_back(links.list());
    }
  }
  std::sort(best.begin(), best.end());
  return best;
}

} // namespace laconic::oracle
