#include "view_registry.hpp"

namespace laconic::web {

// A new view has a factory in views.hpp and one entry here, which gives it a tab and a name in links.
std::span<const ViewEntry> view_registry() {
  static const std::vector<ViewEntry> entries{
      {.view = View::check,
       .label = "Check",
       .hint = "Does the team do the task, and if not, why not?",
       .create = make_check_view},
      {.view = View::fewest,
       .label = "Find links",
       .short_label = "Links",
       .hint = "Which few links are enough, and how are they found?",
       .create = make_fewest_view,
       .has_steps = true,
       .is_stage = true},
      {.view = View::step, .label = "", .hint = "", .create = make_step_view, .shares_tab = true, .has_steps = true},
      {.view = View::compare,
       .label = "Compare",
       .hint = "How few links are enough, and why is each needed?",
       .create = make_compare_view},
      {.view = View::simulate,
       .label = "Simulate",
       .hint = "What happens when the team runs?",
       .create = make_simulate_view},
      {.view = View::failures, .label = "Failures", .hint = "What if a link is lost?", .create = make_failures_view},
      {.view = View::draw,
       .label = "Draw",
       .hint = "Edit the task as a picture",
       .create = make_draw_view,
       .edits = true},
  };
  return entries;
}

std::vector<const ViewEntry*> tabs_of_views() {
  std::vector<const ViewEntry*> tabs;
  for (const ViewEntry& entry : view_registry()) {
    if (!entry.shares_tab) {
      tabs.push_back(&entry);
    }
  }
  return tabs;
}

const ViewEntry& entry_of(const View& view) {
  const auto entries = view_registry();
  const auto found =
      std::find_if(entries.begin(), entries.end(), [&view](const ViewEntry& entry) { return entry.view == view; });
  return found == entries.end() ? entries.front() : *found;
}

} // namespace laconic::web
