#include "schedules.hpp"

#include "../../automata/search_tree.hpp"
#include "../../automata/sequences.hpp"

#include <cassert>

namespace laconic {
namespace {

AgentSet listeners_of(const LinkSet& links, EventId event) { return links[event] & ~links.approvers(event); }

std::vector<Happening> instant_schedule(const LinkSet& links, const Trace& trace) {
  std::vector<Happening> schedule;
  for (const EventId event : trace) {
    schedule.push_back({event});
    for (const AgentId listener : AgentsIn(listeners_of(links, event))) {
      schedule.push_back({event, listener});
    }
  }
  return schedule;
}

/// Gives the witness its schedule, and as its trace the events that have happened before the last step.
Witness scheduled(Witness witness, std::vector<Happening> schedule) {
  witness.trace.clear();
  for (const Happening step : std::span(schedule).first(schedule.size() - 1)) {
    if (!step.is_delivery()) {
      witness.trace.push_back(step.event);
    }
  }
  witness.schedule = std::move(schedule);
  return witness;
}

Witness blamed_on_race(Witness witness, EventId first, EventId second) {
  witness.race_first = std::min(first, second);
  witness.race_second = std::max(first, second);
  return witness;
}

/// Takes the step, or says how it goes wrong. The result has no trace or schedule yet.
std::optional<Witness> take(const Simulator& team, Configuration& now, Happening step) {
  if (const AgentSet refusing = step.is_delivery() ? 0 : team.offer(now, step.event).refusing; refusing != 0) {
    return Witness{Witness::Kind::blocked, {}, step.event, first_agent(refusing)};
  }
  now = team.make(now, step).after;
  const Witness::Kind kind = now.has_left_task ? Witness::Kind::extra : Witness::Kind::stuck;
  return now.has_failed() ? std::optional(Witness{kind, {}, step.event, now.stuck}) : std::nullopt;
}

std::optional<Witness> first_fault(const Simulator& team, const std::vector<Happening>& steps) {
  Configuration now = team.start();
  for (auto step = steps.begin(); step != steps.end(); ++step) {
    if (auto fault = take(team, now, *step)) {
      // To refuse what the task forbids is no fault.
      const bool is_right = fault->kind == Witness::Kind::blocked && !team.offer(now, step->event).allowed;
      return is_right ? std::nullopt : std::optional(scheduled(std::move(*fault), {steps.begin(), step + 1}));
    }
  }
  return std::nullopt;
}

std::vector<Happening> possible_steps(const Simulator& team, const Configuration& now) {
  std::vector<Happening> steps;
  for (const MessagesInFlight::Message& message : now.messages.list()) {
    if (message.can_arrive) {
      steps.push_back({message.link.event, message.link.agent});
    }
  }
  for (const Offer& offer : team.offers(now)) {
    // With no message on its way, the team must also be able to do whatever the task allows.
    if (offer.refusing == 0 || now.messages.empty()) {
      steps.push_back({offer.event});
    }
  }
  return steps;
}

} // namespace

Witness with_instant_schedule(const LinkSet& links, Witness witness) {
  witness.schedule = instant_schedule(links, witness.trace);
  witness.schedule.push_back({witness.event});
  witness.is_instant = true;
  return witness;
}

Witness race_witness(const LinkSet& links, const Trace& trace, EventId first, EventId second) {
  std::vector<Happening> schedule = instant_schedule(links, trace);
  schedule.push_back({first});
  schedule.push_back({second});
  return blamed_on_race(scheduled({Witness::Kind::extra, {}, second, no_agent}, std::move(schedule)), first, second);
}

namespace {

/// The parts that are in different states, and those that hold back an event of such a part.
std::vector<PartId> parts_near_difference(const Evaluator& task, const JointState& one, const JointState& other) {
  std::vector<PartId> near;
  for (const EventId event : task.piece().events) {
    for (const PartId part : task.parts_with(event)) {
      if (one[part] != other[part]) {
        near.push_back(part);
        append(near, task.objections(one, event).parts);
      }
    }
  }
  sort_unique(near);
  return near;
}

/// With `stays_near`, it follows only the events of the parts near the difference. `tree` is empty at first.
std::optional<Trace> search_orders(const Evaluator& task, const JointState& state, EventId first, EventId second,
                                   std::size_t most_pairs, bool stays_near, SearchTree& tree) {
  const auto reach = [&tree](const JointState& one, const JointState& other, std::uint32_t parent, EventId event) {
    std::vector<std::uint32_t> key(one.begin(), one.end());
    append(key, other);
    if (one != other) {
      tree.reach(key, parent, event);
    }
  };
  reach(task.after(state, Trace{first, second}), task.after(state, Trace{second, first}), no_index, no_event);
  for (std::uint32_t node = 0; node < tree.size() && node < most_pairs; ++node) {
    spend(2 * task.system().event_count);
    JointState one;
    JointState other;
    for (const std::uint32_t member : tree.key(node)) {
      (one.size() < state.size() ? one : other).push_back(id<StateId>(member));
    }
    const std::vector<PartId> near = stays_near ? parts_near_difference(task, one, other) : std::vector<PartId>();
    for (const EventId event : task.piece().events) {
      const bool is_allowed = task.enables(one, event);
      if (is_allowed != task.enables(other, event)) {
        return joined(tree.trace(node), {event});
      }
      const auto is_near = [&near](PartId part) { return contains(near, part); };
      if (is_allowed &&
          (!stays_near || std::any_of(task.parts_with(event).begin(), task.parts_with(event).end(), is_near))) {
        reach(task.after(one, {&event, 1}), task.after(other, {&event, 1}), node, event);
      }
    }
  }
  return std::nullopt;
}

} // namespace

std::optional<Trace> difference_of_orders(const Evaluator& task, const JointState& state, EventId first, EventId second,
                                          std::size_t most_pairs) {
  SearchTree tree;
  if (auto found = search_orders(task, state, first, second, most_pairs, false, tree);
      found || tree.size() <= most_pairs) {
    return found;
  }
  // The many orders of unrelated machines have used up the search.
  SearchTree near;
  return search_orders(task, state, first, second, most_pairs, true, near);
}

Witness order_witness(const Simulator& team, const Trace& trace, EventId first, EventId second,
                      const Trace& difference) {
  std::optional<Witness> shortest;
  for (const auto& [earlier, later] : {std::pair(first, second), std::pair(second, first)}) {
    std::vector<Happening> steps = instant_schedule(team.links(), trace);
    steps.push_back({earlier});
    steps.push_back({later});
    for (const Happening step : instant_schedule(team.links(), {first, second})) {
      if (step.is_delivery()) {
        steps.push_back(step);
      }
    }
    append(steps, instant_schedule(team.links(), difference));
    if (auto fault = first_fault(team, steps);
        fault && (!shortest || fault->schedule.size() < shortest->schedule.size())) {
      shortest = std::move(fault);
    }
  }
  assert(shortest && "the team is in one state after both orders, and the task is not");
  return blamed_on_race(std::move(shortest).value(), first, second);
}

std::optional<Witness> explore(const Simulator& team, std::size_t event_count) {
  constexpr std::size_t most_in_flight = 10;
  struct Node {
    Configuration moment;
    std::uint32_t parent;
    Happening step;
  };
  std::vector<Node> nodes{{team.start(), no_index, {}}};
  TupleTable seen;
  bool left_out = false;
  for (std::uint32_t index = 0; index < nodes.size(); ++index) {
    const Configuration now = std::move(nodes[index].moment);
    spend(event_count);
    for (const Happening step : possible_steps(team, now)) {
      Configuration next = now;
      if (auto fault = take(team, next, step)) {
        std::vector<Happening> schedule{step};
        for (std::uint32_t at = index; nodes[at].parent != no_index; at = nodes[at].parent) {
          schedule.push_back(nodes[at].step);
        }
        return scheduled(std::move(*fault), {schedule.rbegin(), schedule.rend()});
      }
      std::vector<std::uint32_t> key(next.task.begin(), next.task.end());
      append(key, next.agents);
      next.messages.add_to_key(key);
      spend(20 + key.size());
      if (next.messages.event_count() > most_in_flight) {
        left_out = true;
      } else if (seen.intern(key).is_new) {
        nodes.push_back({std::move(next), index, step});
      }
    }
  }
  if (left_out) {
    throw LimitError({{}, "messages can pile up without end", {}, Code::limit});
  }
  return std::nullopt;
}

} // namespace laconic
