#pragma once

#include "highlight.hpp"
#include "words.hpp"

namespace laconic {

/// How a task is shown. One automaton is drawn state by state, and a task in parts as a frame for each part.
class Presentation {
public:
  struct Style {
    const char* title;
    const char* about_local_tasks;

    std::size_t local_tasks_per_page;
    /// The room to give the picture, where its own size is no guide.
    std::optional<Point> room{};
    /// DC1 to DC4 as tags, what a change has mended, and the team as one automaton.
    bool has_papers_details = false;
    /// The optimum uses all the time that it is given, and without a limit ends by itself in seconds.
    bool search_ends_by_itself = false;
  };

  /// Both must outlive the result.
  static std::unique_ptr<const Presentation> of(const Model& model, const Task& task);
  virtual ~Presentation() = default;

  virtual Highlight highlight(const Cause& cause) const = 0;
  virtual Highlight highlight(const Step& step) const = 0;
  /// A run on its way: tokens where it has got to.
  Highlight highlight(const Trace& run) const;
  /// Lit. A large automaton is drawn around `focus` if that has states. With `only_lit_parts`, the others are left out.
  virtual Diagram picture(const Highlight& highlight, const std::vector<StateId>& focus, bool only_lit_parts) const = 0;

  const Style style;
  const Words words;
  const Evaluator behaviour;

protected:
  Presentation(const Model& model, const Task& task, Style chosen)
      : style(chosen), words(task), behaviour(system_of(task)), model_(model), task_(task) {}

  const Model& model_;
  const Task& task_;
};

} // namespace laconic
