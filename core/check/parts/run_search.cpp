#include "run_search.hpp"

#include "../../automata/budget.hpp"
#include "../../automata/sequences.hpp"
#include "seen_facts.hpp"

#include <queue>

namespace laconic {
namespace {

/// An estimate this large means that the goal cannot be reached.
constexpr std::uint32_t hopeless = 100'000;

template <class Wanted> std::vector<std::uint32_t> distances_to(const Automaton& automaton, Wanted wanted) {
  std::vector<StateId> goals;
  for (const StateId state : automaton.states()) {
    if (wanted(state)) {
      goals.push_back(state);
    }
  }
  return distances_from(reversed(automaton), std::move(goals));
}

} // namespace

class RunSearch::Search {
public:
  Search(const RunSearch& search, Evaluator::State start)
      : search_(search), evaluator_(search.evaluator_), seen_(evaluator_, search.run_count()),
        states_(search.all_in(start)), width_(states_.size()) {}

  std::optional<Plan> run(std::size_t most_states) {
    nodes_.push_back({no_index, {no_event, 0}, 0});
    open_.push({0, 0, 0, 0});
    bool found = search_.is_goal(states_);
    for (std::size_t count = 0; !found && !open_.empty() && count < most_states;) {
      const std::uint32_t node = std::get<3>(open_.top());
      open_.pop();
      const JointState from(states_.data() + node * width_, states_.data() + (node + 1) * width_);
      for (const JointMove move : moves_from(from)) {
        ++count;
        if ((found = reach(node, from, move))) {
          break;
        }
      }
    }
    if (!found) {
      return std::nullopt;
    }
    Plan plan;
    for (Node node = nodes_.back(); node.parent != no_index; node = nodes_[node.parent]) {
      plan.push_back(node.move);
    }
    return Plan(plan.rbegin(), plan.rend());
  }

private:
  struct Node {
    std::uint32_t parent;
    JointMove move;
    /// The moves so far, where one that parts the runs counts more.
    std::uint32_t length;
  };
  /// The novelty, the estimate, the length and the node.
  using Rank = std::tuple<unsigned, std::uint32_t, std::uint32_t, std::uint32_t>;

  std::vector<JointMove> moves_from(Evaluator::State from) {
    std::vector<std::pair<EventId, std::uint32_t>> able;
    for (std::uint32_t run = 0; run < search_.run_count(); ++run) {
      evaluator_.list_enabled(search_.run_in(from, run), enabled_);
      for (const EventId event : enabled_) {
        able.emplace_back(event, 1U << run);
      }
    }
    std::sort(able.begin(), able.end());
    std::vector<JointMove> moves;
    for (std::size_t index = 0; index < able.size();) {
      const EventId event = able[index].first;
      std::uint32_t can = 0;
      for (; index < able.size() && able[index].first == event; ++index) {
        can |= able[index].second;
      }
      // The real run takes along the runs whose agents know the event. The others may join it, or take it alone.
      std::uint32_t bound = 1;
      for (std::uint32_t run = 1; run < search_.run_count(); ++run) {
        bound |= search_.goal_.alphabets[run - 1].contains(event) ? 1U << run : 0;
      }
      if ((can & bound) == bound) {
        moves.push_back({event, can});
        if (can != bound) {
          moves.push_back({event, bound});
        }
      }
      for (std::uint32_t alone = can & ~bound; alone != 0; alone &= alone - 1) {
        moves.push_back({event, alone & -alone});
      }
    }
    return moves;
  }

  /// Returns whether the move reaches the goal.
  bool reach(std::uint32_t parent, const JointState& from, JointMove move) {
    to_ = from;
    search_.take(to_, move);
    spend(10 + width_ / 16);
    const std::uint32_t estimate = search_.estimate(to_);
    const bool found = estimate == 0 && search_.is_goal(to_);
    const unsigned novelty = found || estimate >= hopeless ? 0 : seen_.novelty(estimate, from, to_);
    if (found || novelty > 0) {
      nodes_.push_back({parent, move, nodes_[parent].length + (move.runs == search_.all_runs() ? 1 : 3)});
      append(states_, to_);
      open_.push({novelty, estimate, nodes_.back().length, static_cast<std::uint32_t>(nodes_.size() - 1)});
    }
    return found;
  }

  const RunSearch& search_;
  const Evaluator& evaluator_;
  SeenFacts seen_;
  std::vector<StateId> states_;
  std::size_t width_;
  std::vector<Node> nodes_;
  std::priority_queue<Rank, std::vector<Rank>, std::greater<>> open_;
  std::vector<EventId> enabled_;
  JointState to_;
};

RunSearch::RunSearch(const Evaluator& evaluator, RunGoal goal) : evaluator_(evaluator), goal_(std::move(goal)) {

  add_needs(goal_.allowed);
  if (goal_.also_allowed != no_event) {
    add_needs(goal_.also_allowed);
  }
}

void RunSearch::add_needs(EventId event) {
  // The distances in a part say nothing if its moves depend on others.
  const auto has_updates = [this](PartId part) { return !evaluator_.updates(part).empty(); };
  for (const PartId part : evaluator_.parts_with(event)) {
    if (has_updates(part)) {
      continue;
    }
    const Automaton& automaton = evaluator_.automaton(part);
    needs_.push_back({{part, distances_to(automaton, [&](StateId state) { return automaton.enables(state, event); })}});
  }
  for (const std::uint32_t index : evaluator_.clauses_on(event)) {
    const RuleClause& clause = evaluator_.clauses()[index];
    Need need;
    for (const RuleClause::Option& option : clause.options) {
      const Automaton& automaton = evaluator_.automaton(option.part);
      need.push_back({option.part, distances_to(automaton, [&](StateId state) {
                        const StateId after = clause.is_invariant ? automaton.next(state, event) : no_state;
                        return static_cast<bool>(option.states[after == no_state ? state : after]);
                      })});
    }
    if (!need.empty() && std::none_of(clause.parts.begin(), clause.parts.end(), has_updates)) {
      needs_.push_back(std::move(need));
    }
  }
}

JointState RunSearch::all_in(Evaluator::State start) const {
  JointState all;
  for (std::size_t run = 0; run < run_count(); ++run) {
    append(all, start);
  }
  return all;
}

std::uint32_t RunSearch::estimate_of_needs(Evaluator::State state) const {
  std::uint32_t sum = 0;
  spend(needs_.size() / 8);
  for (const Need& need : needs_) {
    std::uint32_t nearest = hopeless;
    for (const Way& way : need) {
      nearest = std::min(nearest, way.distance[state[way.part]]);
    }
    sum = std::min(hopeless, sum + nearest);
  }
  return sum;
}

std::uint32_t RunSearch::estimate(Evaluator::State all) const {
  std::uint32_t sum = std::min(hopeless, goal_.distance[goal_.group->states.find(run_in(all, 0))]);
  for (std::size_t run = goal_.alphabets.empty() ? 0 : 1; run < run_count(); ++run) {
    sum += estimate_of_needs(run_in(all, run));
  }
  return sum;
}

std::uint32_t RunSearch::estimate_at(Evaluator::State state) const {
  spend(4 + needs_.size() / 2);
  return std::min(hopeless, goal_.distance[goal_.group->states.find(state)]) + estimate_of_needs(state);
}

bool RunSearch::is_goal(Evaluator::State all) const {
  const Evaluator::State real = run_in(all, 0);
  for (std::size_t run = goal_.alphabets.empty() ? 0 : 1; run < run_count(); ++run) {
    if (!evaluator_.enables(run_in(all, run), goal_.allowed)) {
      return false;
    }
  }
  return goal_.distance[goal_.group->states.find(real)] == 0 &&
         (goal_.also_allowed == no_event || evaluator_.enables(real, goal_.also_allowed)) &&
         (!goal_.accepts || goal_.accepts(real));
}

bool RunSearch::can_take(Evaluator::State all, JointMove move) const {
  for (std::size_t run = 0; run < run_count(); ++run) {
    if (move.has_run(run) && !evaluator_.enables(run_in(all, run), move.event)) {
      return false;
    }
  }
  return true;
}

void RunSearch::take(JointState& all, JointMove move) const {
  for (std::size_t run = 0; run < run_count(); ++run) {
    if (move.has_run(run)) {
      evaluator_.take(std::span(all).subspan(run * evaluator_.part_count(), evaluator_.part_count()), move.event);
    }
  }
}

std::optional<Plan> RunSearch::find(Evaluator::State start, std::size_t most_states) const {
  return Search(*this, start).run(most_states);
}

// Each move is left out in turn, together with the later moves that then cannot be taken (action elimination,
// Nakhost and Müller 2010).
Plan RunSearch::shortened(Evaluator::State start, Plan plan) const {
  for (std::size_t length = SIZE_MAX; plan.size() < length;) {
    length = plan.size();
    JointState before = all_in(start);
    for (std::size_t index = 0; index < plan.size();) {
      spend(4 * (plan.size() - index) + before.size() / 16);
      JointState now = before;
      Plan rest(plan.data(), plan.data() + index);
      for (const JointMove move : std::span(plan).subspan(index + 1)) {
        if (can_take(now, move)) {
          take(now, move);
          rest.push_back(move);
        }
      }
      if (is_goal(now)) {
        plan = std::move(rest);
      } else {
        take(before, plan[index++]);
      }
    }
  }
  return plan;
}

std::vector<EventId> RunSearch::confusion_of(const Plan& plan, std::size_t imagined) {
  std::vector<EventId> events;
  for (const JointMove move : plan) {
    if (move.has_run(0) != move.has_run(imagined + 1)) {
      events.push_back(move.event);
    }
  }
  sort_unique(events);
  return events;
}

} // namespace laconic
