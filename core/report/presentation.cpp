#include "presentation.hpp"
#include "../task/ends.hpp"

namespace laconic {
namespace {

class OneAutomaton : public Presentation {
public:
  static constexpr std::size_t most_states_for_small_tiles = 20;

  OneAutomaton(const Model& model, const Task& task)
      : Presentation(model, task,
                     {.title = "Task",
                      .about_local_tasks =
                          "What each agent sees. Dashed moves are heard; point at a state to see what it merges.",

                      .local_tasks_per_page = task.states.size() <= most_states_for_small_tiles ? 6U : 3U,
                      .has_papers_details = true}) {}

  Highlight highlight(const Cause& cause) const override { return {task_, cause}; }
  Highlight highlight(const Step& step) const override {
    return step.witness ? highlight(Cause(*step.witness)) : Highlight(task_, step);
  }

  Diagram picture(const Highlight& lit, const std::vector<StateId>& focus, bool) const override {
    Diagram diagram = task_diagram(task_, &model_, focus.empty() ? lit.focus() : focus);
    lit.light(diagram);
    return diagram;
  }
};

class Parts : public Presentation {
public:
  static constexpr std::size_t most_parts_for_small_tiles = 8;

  Parts(const Model& model, const Task& task)
      : Presentation(
            model, task,
            {.title = "Parts",
             .about_local_tasks = "What each agent sees of the parts and rules. It runs these views side by side.",

             .local_tasks_per_page = task.parts.size() <= most_parts_for_small_tiles ? 3U : 2U,
             .room = Point{450, 340},
             .search_ends_by_itself = true}) {}

  Highlight highlight(const Cause& cause) const override {
    Highlight lit;
    if (const auto* pair = std::get_if<Clash>(&cause)) {
      lit.events = {pair->first, pair->second};
      lit.parts = behaviour.tying(pair->first, pair->second);
    } else if (const auto* witness = std::get_if<Witness>(&cause)) {
      lit.part_states = behaviour.after(behaviour.start(), witness->trace);
      lit.events = {witness->event};
      lit.tone = tone_of(*witness);
      lit.parts = behaviour.objections(lit.part_states, witness->event);
      lit.parts = lit.parts.empty() ? behaviour.concerning(witness->event) : lit.parts;
    }
    return lit;
  }

  Highlight highlight(const Step& step) const override {
    if (step.witness) {
      return highlight(Cause(*step.witness));
    }
    Highlight lit = Highlight::events_of(step);
    if (!lit.events.empty()) {
      lit.parts = step.pairs.empty() ? behaviour.concerning(lit.events.front())
                                     : behaviour.tying(step.pairs.front().first, step.pairs.front().second);
    }
    return lit;
  }

  Diagram picture(const Highlight& lit, const std::vector<StateId>&, bool only_lit_parts) const override {
    Diagram diagram = parts_diagram(model_, only_lit_parts ? std::optional(lit.parts) : std::nullopt, lit.part_states);
    lit.light(diagram);
    return diagram;
  }
};

} // namespace

Highlight Presentation::highlight(const Trace& run) const {
  Highlight lit = style.has_papers_details ? Highlight(task_, run) : Highlight();
  lit.part_states = behaviour.after(behaviour.start(), run);
  return lit;
}

std::unique_ptr<const Presentation> Presentation::of(const Model& model, const Task& task) {
  if (task.in_parts()) {
    return std::make_unique<Parts>(model, task);
  }
  return std::make_unique<OneAutomaton>(model, task);
}

} // namespace laconic
