#pragma once

#include "../check/local_tasks.hpp"
#include "../drawing/diagrams.hpp"

namespace laconic {

/// What to light in the picture of a task, and in its local tasks.
class Highlight {
public:
  Highlight() = default;
  /// The strings and states of a task that is one automaton.
  Highlight(const Task& task, const Cause& cause);
  Highlight(const Task& task, const Step& step);
  Highlight(const Task& task, const Trace& run) : task_(&task), paths_{{Automaton::initial, run, Tone::accent}} {}
  /// Only the events that the step is about.
  static Highlight events_of(const Step& step);

  std::vector<EventId> events;
  PartSelection parts;
  /// Of those events and parts.
  Tone tone = Tone::accent;
  /// Where each part has a token, if any has.
  JointState part_states;

  /// Where a large task should be drawn; the most telling states come last.
  std::vector<StateId> focus() const;
  std::vector<StateId> focus(const LocalTask& local) const;

  void light(Diagram& task_diagram) const;
  void light(Diagram& local_diagram, const LocalTask& local) const;

private:
  struct Path {
    StateId start;
    Trace events;
    Tone tone;
  };

  void add(const Clash& pair);
  void add(const Dc3Tuple& tuple);
  void add(const Dc4Tuple& tuple);
  void add(const Dc4Merge& merge);
  void add(const Witness& witness);

  /// The shortest string from `start` that begins with `first` and reaches `goal`.
  Trace branch_to(StateId start, EventId first, EventId goal) const;

  const Task* task_ = nullptr;

  std::vector<Path> paths_;
  std::vector<std::pair<StateId, Tone>> states_;
  /// A move that the team makes and the task forbids, with no target.
  std::optional<Transition> illegal_;
};

inline Tone tone_of(const Witness& run) { return run.kind == Witness::Kind::blocked ? Tone::warning : Tone::danger; }

} // namespace laconic
