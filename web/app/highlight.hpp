#pragma once

#include "core/check/local_tasks.hpp"
#include "core/drawing/diagrams.hpp"

namespace laconic::web {

/// Strings and states of the task to light, on the task and on any local task alike. For a task in parts it is the
/// parts and rules that a finding concerns, with its events, and with a token in each part where a witness ends.
class Highlight {
public:
  Highlight() = default;
  Highlight(const Task& task, const Cause& cause);
  Highlight(const Task& task, const Step& step);
  /// Lights nothing, but has a large task drawn around these states.
  Highlight(const Task& task, std::vector<StateId> focus) : task_(&task), focus_(std::move(focus)) {}
  /// For a task in parts: these parts and rules, and a token in each part.
  Highlight(const Task& task, PartSelection parts, JointState part_states, Tone tone)
      : task_(&task), event_tone_(tone), parts_(std::move(parts)), part_states_(std::move(part_states)) {}

  /// Where a large task should be drawn; the most telling states come last.
  std::vector<StateId> focus() const;
  std::vector<StateId> focus(const LocalTask& local) const;

  const PartSelection& parts() const { return parts_; }
  /// Empty unless a witness of a task in parts is lit.
  const JointState& part_states() const { return part_states_; }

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
  void add_in_parts(const Cause& cause);
  /// The shortest string from `start` that begins with `first` and reaches `goal`.
  Trace branch_to(StateId start, EventId first, EventId goal) const;

  const Task* task_ = nullptr;
  std::vector<StateId> focus_;
  std::vector<Path> paths_;
  std::vector<std::pair<StateId, Tone>> states_;
  std::vector<EventId> events_;
  Tone event_tone_ = Tone::accent;
  PartSelection parts_;
  JointState part_states_;
};

} // namespace laconic::web
