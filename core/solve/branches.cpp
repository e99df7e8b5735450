#include "../automata/budget.hpp"
#include "../automata/future_events.hpp"
#include "stages.hpp"

#include <deque>

namespace laconic {
namespace {

/// `first` and `sibling` leave `state`, and some event lies on both of their branches.
struct Fork {
  EventId first;
  EventId sibling;
  StateId state;
};

/// For each event, the forks on both of whose branches it lies: the nearest one for each first event.
class ForkFinder {
public:
  explicit ForkFinder(const Task& task)
      : automaton_(task.automaton), future_(automaton_, task.backward, task.events.size()), futures_(automaton_),
        none_(task.events.size()), recorded_(task.events.size(), none_), forks_(task.events.size()) {}

  std::vector<std::vector<Fork>> run() {
    for (const StateId state : automaton_.states()) {
      const auto edges = automaton_.edges(state);
      if (edges.size() < 2) {
        continue;
      }
      branches_.resize(std::max(branches_.size(), edges.size()));
      for (std::size_t index = 0; index < edges.size(); ++index) {
        spend(1 + 4 * automaton_.edges(edges[index].target).size());
        summarise(edges[index], branches_[index]);
      }
      for (std::size_t one = 0; one < edges.size(); ++one) {
        for (std::size_t other = one + 1; other < edges.size(); ++other) {
          compare(state, branches_[one], branches_[other]);
        }
      }
    }
    return std::move(forks_);
  }

private:
  struct Branch {
    Edge edge{no_event, no_state};
    EventSet events;
    /// The events that lie on two or more of its continuations.
    EventSet repeated;
  };

  void events_from(Edge edge, EventSet& events) const {
    events = future_[edge.target];
    events.insert(edge.event);
  }

  void summarise(Edge edge, Branch& branch) {
    branch.edge = edge;
    branch.events = branch.repeated = none_;
    for (const Edge next : automaton_.edges(edge.target)) {
      events_from(next, common_);
      scratch_ = common_;
      branch.repeated |= scratch_ &= branch.events;
      branch.events |= common_;
    }
    branch.events.insert(edge.event);
  }

  /// When two events f and g commute, strings that start f g are not compared with those that start g f. This adds to
  /// `common_` the events that `other` shares with the rest of the strings of `branch`.
  void add_shared_off_diamond(const Branch& branch, const Branch& other) {
    if (automaton_.edges(branch.edge.target).size() < 2) {
      return;
    }
    events_from({other.edge.event, automaton_.next(branch.edge.target, other.edge.event)}, diamond_);
    scratch_ = branch.events;
    scratch_ -= diamond_;
    scratch_ |= branch.repeated;
    scratch_.insert(branch.edge.event);
    common_ |= scratch_ &= other.events;
  }

  void compare(StateId state, const Branch& one, const Branch& other) {
    spend(8 + forks_.size() / 64);
    const StateId in_order = automaton_.next(one.edge.target, other.edge.event);
    if (in_order != no_state && futures_.same(in_order, automaton_.next(other.edge.target, one.edge.event))) {
      common_ = none_;
      add_shared_off_diamond(one, other);
      add_shared_off_diamond(other, one);
    } else {
      common_ = one.events;
      common_ &= other.events;
    }
    record({one.edge.event, other.edge.event, state});
    record({other.edge.event, one.edge.event, state});
  }

  void record(Fork fork) {
    scratch_ = common_;
    scratch_ -= recorded_[fork.first];
    for (const EventId event : scratch_.elements()) {
      recorded_[fork.first].insert(event);
      forks_[event].push_back(fork);
    }
  }

  const Automaton& automaton_;
  FutureEvents future_;
  Futures futures_;
  EventSet none_, common_, scratch_, diamond_;
  std::vector<EventSet> recorded_;
  std::vector<std::vector<Fork>> forks_;
  std::vector<Branch> branches_;
};

} // namespace

void separate_branches(Run& run) {
  const Task& task = run.task();
  const std::vector<std::vector<Fork>> forks = ForkFinder(task).run();
  struct Demand {
    Link link;
    Fork fork;
    EventId common;
  };
  std::deque<Demand> demands;
  // Who knows each event, or is about to.
  std::vector<AgentSet> promised;
  promised.reserve(task.events.size());
  for (const EventId event : task.events.ids()) {
    promised.push_back(task.knowers(event, run.links()));
  }
  const auto now_knows = [&](EventId event, AgentSet agents) {
    spend(forks[event].size());
    for (const Fork& fork : forks[event]) {
      for (const AgentId agent : AgentsIn(agents & ~promised[fork.first])) {
        promised[fork.first] |= only(agent);
        demands.push_back({{fork.first, agent}, fork, event});
      }
    }
  };
  for (const EventId event : task.events.ids()) {
    now_knows(event, task.knowers(event, run.links()));
  }
  while (!demands.empty()) {
    spend(40);
    Step step;
    step.kind = Step::Kind::branch;
    for (std::size_t index = 0; index < demands.size() && index < most_options / 3; ++index) {
      step.options.push_back({demands[index].link, 0});
    }
    step.subject = run.choose(step.options).link;
    const auto chosen = std::find_if(demands.begin(), demands.end(),
                                     [&step](const Demand& demand) { return demand.link == step.subject; });
    step.added = {step.subject};
    step.state = chosen->fork.state;
    step.sibling = chosen->fork.sibling;
    step.common = chosen->common;
    demands.erase(chosen);
    now_knows(step.subject.event, only(step.subject.agent));
    run.take(std::move(step));
  }
}

} // namespace laconic
