#include "view_registry.hpp"

#include "check_view.hpp"
#include "compare_view.hpp"
#include "draw_view.hpp"
#include "failures_view.hpp"
#include "simulate_view.hpp"
#include "step_view.hpp"

namespace laconic::web {

namespace {

template <class Kind> ViewInstance instance_of() {
  return [view = std::make_shared<Kind>()](Screen& screen, Board& board) { view->draw(screen, board); };
}

} // namespace

// A new view is a class with `draw(Screen&, Board&)` and one entry here, which gives it a tab and a name in links.
std::span<const ViewEntry> view_registry() {
  static const std::vector<ViewEntry> entries{
      {.view = View::check,
       .label = "Check",
       .hint = "Does the team do the task, and if not, why not?",
       .create = instance_of<CheckView>},
      {.view = View::step,
       .label = "Step through",
       .short_label = "Steps",
       .hint = "How does a method choose its links?",
       .create = instance_of<StepView>,
       .shows_solutions = true},
      {.view = View::compare,
       .label = "Compare",
       .hint = "How few links are enough, and why is each needed?",
       .create = instance_of<CompareView>,
       .shows_solutions = true},
      {.view = View::simulate,
       .label = "Simulate",
       .hint = "What happens when the team runs?",
       .create = instance_of<SimulateView>},
      {.view = View::failures,
       .label = "Failures",
       .hint = "What if a link is lost?",
       .create = instance_of<FailuresView>},
      {.view = View::draw,
       .label = "Draw",
       .hint = "Edit the task as a picture",
       .create = instance_of<DrawView>,
       .edits = true},
  };
  return entries;
}

const ViewEntry& entry_of(const View& view) {
  const auto entries = view_registry();
  const auto found =
      std::find_if(entries.begin(), entries.end(), [&view](const ViewEntry& entry) { return entry.view == view; });
  return found == entries.end() ? entries.front() : *found;
}

} // namespace laconic::web
