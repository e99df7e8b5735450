#include "dc3_tuples.hpp"

#include "../../automata/future_events.hpp"
#include "../../automata/search_tree.hpp"
#include "../../automata/sequences.hpp"

namespace laconic {
namespace {

struct Walk {
  Trace events;
  std::vector<StateId> states;

  Walk then(Edge edge) const {
    Walk longer = *this;
    longer.events.push_back(edge.event);
    longer.states.push_back(edge.target);
    return longer;
  }
};

class Dc3Search {
public:
  Dc3Search(const AgentViews& views, std::size_t most)
      : views_(views), task_(views.task()), automaton_(task_.automaton), most_(most) {}

  Dc3Tuples run() {
    const std::vector<std::pair<AgentId, AgentId>> partners = agents_that_share();
    cyclic_ = !partners.empty() && has_cycle(automaton_);
    for (const StateId state : automaton_.states()) {
      if (partners.empty() || automaton_.edges(state).size() < 2) {
        continue;
      }
      for (const auto& [one, other] : partners) {
        if (!may_do(1)) {
          return std::move(result_);
        }
        compare_branches(state, one, other);
      }
    }
    return std::move(result_);
  }

private:
  static constexpr std::size_t most_stems = 32;
  static constexpr std::size_t most_tails = 6;
  static constexpr std::size_t most_walks = 200;

  /// Counts work against this search's own bound. False when it must end.
  bool may_do(std::size_t work) {
    constexpr std::size_t most_work = 150'000;
    spend(4 * work);
    work_ += work;
    const bool within = work_ <= most_work && result_.tuples.size() < most_;
    result_.complete = result_.complete && within;
    return within;
  }

  std::vector<std::pair<AgentId, AgentId>> agents_that_share() const {
    std::vector<std::pair<AgentId, AgentId>> partners;
    for (const AgentId one : task_.agents()) {
      AgentSet others = 0;
      for (const EventId event : views_[one].alphabet().elements()) {
        others |= views_.knowers(event);
      }
      for (const AgentId other : AgentsIn(others)) {
        if (one < other) {
          partners.emplace_back(one, other);
        }
      }
    }
    return partners;
  }

  /// The shortest walks from `state` that end with the first event that `both` agents know.
  std::vector<Walk> stems(StateId state, AgentSet both) {
    std::vector<Walk> found;
    std::vector<Walk> open{{{}, {state}}};
    for (std::size_t index = 0; index < open.size(); ++index) {
      for (const Edge edge : automaton_.edges(open[index].states.back())) {
        if (found.size() == most_stems || open.size() == most_walks || !may_do(1)) {
          result_.complete = false;
          return found;
        }
        if ((views_.knowers(edge.event) & both) == both) {
          found.push_back(open[index].then(edge));
        } else if (!contains(open[index].states, edge.target)) {
          open.push_back(open[index].then(edge));
        }
      }
    }
    return found;
  }

  /// The stem continued in each way, up to a dead end or until it closes a loop.
  std::vector<Trace> branches(const Walk& stem) {
    std::vector<Trace> found;
    std::vector<Walk> open{{stem.events, {stem.states.back()}}};
    for (std::size_t index = 0; index < open.size(); ++index) {
      const auto edges = automaton_.edges(open[index].states.back());
      const bool cut =
          found.size() + open.size() - index + edges.size() > most_tails + 1 || open.size() > most_walks || !may_do(1);
      if (edges.empty() || (cut && index > 0)) {
        result_.complete = result_.complete && edges.empty();
        found.push_back(open[index].events);
        continue;
      }
      for (const Edge edge : edges) {
        Walk longer = open[index].then(edge);
        if (contains(open[index].states, edge.target)) {
          found.push_back(std::move(longer.events));
        } else {
          open.push_back(std::move(longer));
        }
      }
    }
    return found;
  }

  void compare_branches(StateId state, AgentId one, AgentId other) {
    const std::vector<Walk> found = stems(state, only(one) | only(other));
    for (std::size_t left = 0; left < found.size(); ++left) {
      for (std::size_t right = left + 1; right < found.size(); ++right) {
        const EventId event = found[left].events.back();
        if (event != found[right].events.back() || found[left].events.front() == found[right].events.front()) {
          continue;
        }
        const std::vector<Trace> seconds = branches(found[right]);
        for (const Trace& first : branches(found[left])) {
          for (const Trace& second : seconds) {
            if (!try_tuple({state, first, second, event, one, other, {}})) {
              try_tuple({state, second, first, event, one, other, {}});
            }
          }
        }
      }
    }
  }

  bool try_tuple(Dc3Tuple tuple) {
    // The other agents all follow the second branch, or else all the first.
    for (const AgentSet on_first : {only(tuple.first_agent), task_.team.everyone() & ~only(tuple.second_agent)}) {
      if (auto illegal = illegal_string(tuple, on_first)) {
        tuple.illegal = std::move(*illegal);
        if (cyclic_) {
          shorten(tuple.first, on_first, tuple);
          shorten(tuple.second, task_.team.everyone() & ~on_first, tuple);
        }
        record(std::move(tuple));
        return true;
      }
      if (task_.team.agents.size() == 2) {
        break;
      }
    }
    return false;
  }

  void record(Dc3Tuple tuple) {
    const bool known = std::any_of(result_.tuples.begin(), result_.tuples.end(), [&](const Dc3Tuple& other) {
      return other.state == tuple.state && other.event == tuple.event &&
             std::minmax(other.first, other.second) == std::minmax(tuple.first, tuple.second);
    });
    if (!known) {
      result_.tuples.push_back(std::move(tuple));
    }
  }

  Trace seen_by(AgentId agent, Trace trace) const {
    std::erase_if(trace, [&](EventId event) { return !has_agent(views_.knowers(event), agent); });
    return trace;
  }

  /// Whether each of `agents` sees in `run` a prefix of what it sees in `branch`.
  bool follows(AgentSet agents, const Trace& run, const Trace& branch) const {
    for (const AgentId agent : AgentsIn(agents)) {
      const Trace done = seen_by(agent, run);
      const Trace planned = seen_by(agent, branch);
      if (done.size() > planned.size() || !std::equal(done.begin(), done.end(), planned.begin())) {
        return false;
      }
    }
    return true;
  }

  void shorten(Trace& branch, AgentSet followers, const Dc3Tuple& tuple) const {
    for (Trace shorter = branch; contains(shorter, tuple.event) && follows(followers, tuple.illegal, shorter);) {
      branch = shorter;
      shorter.pop_back();
    }
  }

  /// A shortest interleaving that leaves the task at or after the shared event, and needs both branches.
  std::optional<Trace> illegal_string(const Dc3Tuple& tuple, AgentSet on_first) {
    std::vector<Trace> plans;
    for (const AgentId agent : task_.agents()) {
      plans.push_back(seen_by(agent, has_agent(on_first, agent) ? tuple.first : tuple.second));
    }
    std::vector<std::uint32_t> start(plans.size());
    start.push_back(tuple.state);
    SearchTree tree;
    tree.reach(start);
    for (std::uint32_t node = 0; node < tree.size() && may_do(plans.size()); ++node) {
      for (const AgentId agent : task_.agents()) {
        std::vector<std::uint32_t> key(tree.key(node).begin(), tree.key(node).end());
        const EventId event = take_turn(agent, plans, key);
        if (event == no_event) {
          continue;
        }
        key.back() = automaton_.next(id<StateId>(key.back()), event);
        if (key.back() != no_state) {
          tree.reach(key, node, event);
          continue;
        }
        Trace run = joined(tree.trace(node), {event});
        const AgentSet everyone = task_.team.everyone();
        if (contains(run, tuple.event) && !follows(everyone, run, tuple.first) &&
            !follows(everyone, run, tuple.second)) {
          return run;
        }
      }
    }
    return std::nullopt;
  }

  /// Advances `progress` by the next event of `agent`, if all who know that event have it next.
  EventId take_turn(AgentId agent, const std::vector<Trace>& plans, std::vector<std::uint32_t>& progress) const {
    const auto planned = [&](AgentId who) {
      return progress[who] < plans[who].size() ? plans[who][progress[who]] : no_event;
    };
    const EventId event = planned(agent);
    if (event == no_event || first_agent(views_.knowers(event)) != agent) {
      return no_event;
    }
    for (const AgentId knower : AgentsIn(views_.knowers(event))) {
      if (planned(knower) != event) {
        return no_event;
      }
      ++progress[knower];
    }
    return event;
  }

  const AgentViews& views_;
  const Task& task_;
  const Automaton& automaton_;
  std::size_t most_;
  std::size_t work_ = 0;
  bool cyclic_ = false;
  Dc3Tuples result_;
};

} // namespace

Dc3Tuples find_dc3_tuples(const AgentViews& views, std::size_t most) { return Dc3Search(views, most).run(); }

} // namespace laconic
