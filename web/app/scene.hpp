#pragma once

#include "solutions.hpp"

/// What is on screen, worked out from the document and the route alone. The verdict, the grid, the exports and the
/// shared link all take it from here, so they cannot disagree.
namespace laconic::web {

struct Scene {
  LinkSet links;
  Mode mode;
  /// "Optimal", or "After step 3". Empty where the view is about the task's own links.
  std::string name = {};
  /// The links that the step is about.
  Links lit = {};
  /// The links and owned events that have failed.
  Links cut = {};
  /// The links are those of a search that was stopped by the clock, so another may end elsewhere.
  bool is_fleeting = false;

  /// A sentence on this step, and the paper's name for it.
  std::string telling = {};
  std::string aside = {};
  /// Set while a method is on its way, or has found nothing: the tone of `telling`, which then stands alone.
  std::optional<Tone> unjudged = {};
  /// What is said in place of the verdict, if that finds that the links work.
  std::string claim = {};
  /// What that claim assumes.
  std::string caveat = {};
  /// The result without which there is nothing to say yet.
  std::optional<Progress> awaited = {};
};

/// There must be a task.
Scene scene_of(Workspace& work);

/// The words above the view.
struct Headline {
  Tone tone = Tone::muted;
  std::string sentence = {};
  /// Smaller, below the sentence.
  std::string caveat = {};
  Tone caveat_tone = Tone::muted;
  /// The verdict on the scene's links, if the sentence gives it.
  const Diagnosis* diagnosis = nullptr;
  /// The run that the sentence talks about.
  const Witness* witness = nullptr;
  /// Set if the task itself cannot be kept.
  const Soundness* task_faults = nullptr;
  /// With no sentence: the job that it waits for, and what that is doing.
  Progress awaited = {};
  std::string doing = {};
};

Headline headline_of(Workspace& work, const Scene& scene);

/// "tolerated", "critical" and so on.
std::pair<const char*, Tone> standing_of(const Fault& fault);
bool is_warned(const Task& task, Code code);

} // namespace laconic::web
