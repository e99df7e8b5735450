#pragma once

#include "core/check/local_tasks.hpp"
#include "core/drawing/diagrams.hpp"

namespace laconic::web {

/// Strings and states of the task to light, on the task and on any local task alike.
class Highlight {
public:
  Highlight() = default;
  Highlight(const Task& task, const Cause& cause);
  Highlight(const Task& task, const Step& step);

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
  std::vector<EventId> events_;
  Tone event_tone_ = Tone::accent;
};

} // namespace laconic::web
