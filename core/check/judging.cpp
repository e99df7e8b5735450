// The functions that take any task. This is where the form of a task picks its judge.
#include "../automata/dead_ends.hpp"
#include "../symbolic/sweep.hpp"
#include "../task/ends.hpp"
#include "flat_judge.hpp"
#include "parts/parts_soundness.hpp"
#include "parts/pieces_judge.hpp"
#include "survival.hpp"

namespace laconic {

Mode effective_mode(const Task& task, Mode asked) {
  return {.one_way = asked.one_way || asked.delay,
          .observer = asked.observer || asked.delay || task.in_parts(),
          .delay = asked.delay,
          .trust_plants = asked.trust_plants && !asked.delay && task.in_parts()};
}

std::unique_ptr<Judge> judge_of(const Task& task, Mode mode) {
  return task.in_parts() ? judge_by_pieces(task, effective_mode(task, mode))
                         : judge_by_views(AgentViews(task, task.team.links, mode));
}

Verdict decide(const Task& task, const LinkSet& links, Mode mode) { return judge_of(task, mode)->decide(links); }

bool is_decomposable(const Task& task, const LinkSet& links, Mode mode) {
  const Verdict verdict = decide(task, links, mode);
  require_decided(verdict.undecided);
  return verdict.holds();
}

Soundness soundness_of(const Task& task, std::uint64_t most_work) {
  if (task.in_parts()) {
    return soundness_of_parts(task, most_work);
  }
  // One automaton is its own plant, so it stops nothing.
  Soundness found{.controllable = true,
                  .states = task.automaton.state_count() - (task.start_events > 0 ? 1 : 0),
                  .transitions = task.automaton.transition_count() - task.start_events};
  found.stop = until_stopped([&] {
    const bool has_markings = task.has_markings || contains(task.marked, true);
    const StateId nearest = has_markings ? first_dead_end(task.backward, task.marked) : no_state;
    found.nonblocking = nearest == no_state;
    found.blocking_run = nearest == no_state ? std::nullopt : std::optional(task.trace_to(nearest));
  });
  return found;
}

std::vector<EventSet> events_without(const Task& task, const std::vector<EventSet>& halted) {
  std::vector<EventSet> found(halted.size(), EventSet(task.events.size()));
  if (task.in_parts()) {
    const Evaluator whole(system_of(task));
    const StateSpace space(whole, order_of_parts(whole));
    for (std::size_t index = 0; index < halted.size(); ++index) {
      std::vector<EventId> events = space.events();
      std::erase_if(events, [&](EventId event) { return halted[index].contains(event); });
      const Bdd reached = Sweep(space, Direction::forwards, events).closure(space.start(), Bdd::everything());
      for (const EventId event : events) {
        (reached & space.enabled(event)).empty() ? void() : found[index].insert(event);
      }
    }
    return found;
  }
  for (std::size_t index = 0; index < halted.size(); ++index) {
    std::vector<bool> is_seen(task.automaton.state_count());
    for (std::vector queue{Automaton::initial}; !queue.empty();) {
      const auto edges = task.automaton.edges(queue.back());
      queue.pop_back();
      spend(1 + edges.size());
      for (const Edge edge : edges) {
        if (!halted[index].contains(edge.event)) {
          found[index].insert(edge.event);
          is_seen[edge.target] ? void() : queue.push_back(edge.target);
          is_seen[edge.target] = true;
        }
      }
    }
  }
  return found;
}

bool has_finished(const Task& task, std::span<const StateId> state) {
  return task.in_parts() ? is_an_end(task.parts, task.rules, state, marks_nothing(task.parts))
                         : !task.has_markings || task.marked[state.front()];
}

void add_to_diagnosis(const Soundness& soundness, Diagnosis& diagnosis) {
  diagnosis.obstructions = soundness.obstructions;
  // None past what a 32-bit build can count, so that all builds agree.
  if (soundness.transitions && std::max(soundness.states, soundness.transitions) <= UINT32_MAX) {
    diagnosis.size = {static_cast<std::size_t>(*soundness.states), static_cast<std::size_t>(*soundness.transitions)};
  }
}

Diagnosis examine(const Task& task, Mode mode) {
  constexpr std::uint64_t work_for_soundness = 5'000'000;
  Diagnosis diagnosis = judge_of(task, mode)->examine();
  if (!diagnosis.size) {
    add_to_diagnosis(soundness_of(task, work_for_soundness), diagnosis);
  }
  return diagnosis;
}

Diagnosis diagnose(const Task& task, Mode mode) {
  Diagnosis diagnosis = examine(task, mode);
  require_decided(diagnosis.undecided);
  return diagnosis;
}

Diagnosis diagnose(const AgentViews& views, const std::vector<Clash>& clashes) {
  Diagnosis diagnosis = judge_by_views(views, clashes)->examine();
  require_decided(diagnosis.undecided);
  return diagnosis;
}

std::vector<LocalTask> local_tasks(const Task& task, Mode mode, AgentSet agents) {
  return views_alone(judge_of(task, mode)->local_systems(agents, Judge::largest_group));
}

} // namespace laconic
