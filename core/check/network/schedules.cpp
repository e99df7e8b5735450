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

} // namespace

TaskMonitor monitor_of(const Automaton& task) {
  return {{Automaton::initial}, [&task](const JointState& from, EventId event) {
            const StateId target = task.next(from.front(), event);
            return target == no_state ? std::nullopt : std::optional(JointState{target});
          }};
}

TaskMonitor monitor_of(const Stepper& task) {
  return {task.start(), [&task](const JointState& from, EventId event) -> std::optional<JointState> {
            if (task.parts_with(event).empty() || !task.enables(from, event)) {
              return std::nullopt;
            }
            JointState target = from;
            task.take(target, event);
            return target;
          }};
}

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

std::optional<Trace> difference_of_orders(const TaskMonitor& task, std::size_t event_count, const JointState& state,
                                          EventId first, EventId second, std::size_t most_pairs) {
  SearchTree tree;
  const auto reach = [&tree](const JointState& one, const JointState& other, std::uint32_t parent, EventId event) {
    std::vector<std::uint32_t> key(one.begin(), one.end());
    append(key, other);
    if (one != other) {
      tree.reach(key, parent, event);
    }
  };
  reach(task.next(task.next(state, first).value(), second).value(),
        task.next(task.next(state, second).value(), first).value(), no_index, no_event);
  for (std::uint32_t node = 0; node < tree.size() && node < most_pairs; ++node) {
    spend(2 * event_count);
    JointState one;
    JointState other;
    for (const std::uint32_t member : tree.key(node)) {
      (one.size() < state.size() ? one : other).push_back(id<StateId>(member));
    }
    for (const EventId event : IdRange<EventId>(event_count)) {
      const auto after_one = task.next(one, event);
      const auto after_other = task.next(other, event);
      if (after_one.has_value() != after_other.has_value()) {
        return joined(tree.trace(node), {event});
      }
      if (after_one) {
        reach(*after_one, *after_other, node, event);
      }
    }
  }
  return std::nullopt;
}

DelayedTeam::DelayedTeam(const Task& task, const LinkSet& links, const std::vector<LocalTask>& locals,
                         TaskMonitor monitor)
    : task_(task), links_(links), locals_(locals), monitor_(std::move(monitor)), locals_with_(task.events.size()) {
  for (std::uint32_t index = 0; index < locals.size(); ++index) {
    for (const EventId event : locals[index].alphabet) {
      locals_with_[event].push_back(index);
    }
  }
}

AgentId DelayedTeam::refuser(const Moment& now, AgentSet agents, EventId event) const {
  for (const std::uint32_t index : locals_with_[event]) {
    if (has_agent(agents, locals_[index].agent) && !locals_[index].automaton.enables(now.locals[index], event)) {
      return locals_[index].agent;
    }
  }
  return no_agent;
}

void DelayedTeam::move_locals(Moment& now, AgentSet agents, EventId event) const {
  for (const std::uint32_t index : locals_with_[event]) {
    if (has_agent(agents, locals_[index].agent)) {
      now.locals[index] = locals_[index].automaton.next(now.locals[index], event);
    }
  }
}

std::optional<Witness> DelayedTeam::take(Moment& now, Happening step) const {
  const AgentSet movers = step.is_delivery() ? only(step.receiver) : gatekeepers_of(step.event);
  if (const AgentId agent = refuser(now, movers, step.event); agent != no_agent) {
    return Witness{step.is_delivery() ? Witness::Kind::stuck : Witness::Kind::blocked, {}, step.event, agent};
  }
  move_locals(now, movers, step.event);
  if (step.is_delivery()) {
    now.messages.deliver({step.event, step.receiver});
    return std::nullopt;
  }
  auto after = monitor_.next(now.task, step.event);
  if (!after) {
    return Witness{Witness::Kind::extra, {}, step.event, no_agent};
  }
  now.task = std::move(*after);
  now.messages.send(step.event, movers, listeners_of(links_, step.event));
  return std::nullopt;
}

std::optional<Witness> DelayedTeam::run(const std::vector<Happening>& steps) const {
  Moment now = start();
  for (auto step = steps.begin(); step != steps.end(); ++step) {
    const bool allowed = monitor_.next(now.task, step->event).has_value();
    if (auto fault = take(now, *step)) {
      // To refuse what the task forbids is no fault.
      const bool is_right = fault->kind == Witness::Kind::blocked && !allowed;
      return is_right ? std::nullopt : std::optional(scheduled(std::move(*fault), {steps.begin(), step + 1}));
    }
  }
  return std::nullopt;
}

Witness DelayedTeam::order_witness(const Trace& trace, EventId first, EventId second, const Trace& difference) const {
  std::optional<Witness> shortest;
  for (const auto& [earlier, later] : {std::pair(first, second), std::pair(second, first)}) {
    std::vector<Happening> steps = instant_schedule(links_, trace);
    steps.push_back({earlier});
    steps.push_back({later});
    for (const Happening step : instant_schedule(links_, {first, second})) {
      if (step.is_delivery()) {
        steps.push_back(step);
      }
    }
    append(steps, instant_schedule(links_, difference));
    if (auto fault = run(steps); fault && (!shortest || fault->schedule.size() < shortest->schedule.size())) {
      shortest = std::move(fault);
    }
  }
  assert(shortest && "the team is in one state after both orders, and the task is not");
  return blamed_on_race(std::move(shortest).value(), first, second);
}

std::vector<Happening> DelayedTeam::possible_steps(const Moment& now) const {
  std::vector<Happening> steps;
  for (const MessagesInFlight::Message& message : now.messages.list()) {
    if (message.can_arrive) {
      steps.push_back({message.link.event, message.link.agent});
    }
  }
  for (const EventId event : task_.events.ids()) {
    const bool enabled = refuser(now, gatekeepers_of(event), event) == no_agent;
    // With no message on its way, the team must also be able to do whatever the task allows.
    if (enabled ? now.messages.waiting_among(gatekeepers_of(event)) == 0
                : now.messages.empty() && monitor_.next(now.task, event)) {
      steps.push_back({event});
    }
  }
  return steps;
}

std::optional<Witness> DelayedTeam::explore() const {
  constexpr std::size_t most_in_flight = 10;
  struct Node {
    Moment moment;
    std::uint32_t parent;
    Happening step;
  };
  std::vector<Node> nodes{{start(), no_index, {}}};
  TupleTable seen;
  bool left_out = false;
  for (std::uint32_t index = 0; index < nodes.size(); ++index) {
    const Moment now = std::move(nodes[index].moment);
    spend(task_.events.size());
    for (const Happening step : possible_steps(now)) {
      Moment next = now;
      if (auto fault = take(next, step)) {
        std::vector<Happening> schedule{step};
        for (std::uint32_t at = index; nodes[at].parent != no_index; at = nodes[at].parent) {
          schedule.push_back(nodes[at].step);
        }
        return scheduled(std::move(*fault), {schedule.rbegin(), schedule.rend()});
      }
      std::vector<std::uint32_t> key(next.task.begin(), next.task.end());
      append(key, next.locals);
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
