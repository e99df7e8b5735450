#include "dropping.hpp"

#include "../runs/class_test.hpp"
#include "../verdict.hpp"

namespace laconic {
namespace {

bool has_new_class_extra(const AgentViews& before, const AgentViews& after) {
  bool found = false;
  each_class_extra(after, [&](StateId state, EventId event) {
    found = !classes_enable(before, before.gatekeepers(event), state, event);
    return !found;
  });
  return found;
}

} // namespace

Conditions broken_by(const std::vector<Clash>& pairs) {
  Conditions broken;
  for (const Clash& pair : pairs) {
    if (pair.choice_at != no_state) {
      broken.add(1);
    }
    if (pair.order_at != no_state) {
      broken.add(2);
    }
  }
  return broken;
}

Conditions objections_to_dropping(const AgentViews& views, const std::vector<Clash>& clashes, Link link) {
  const Task& task = views.task();
  const AgentViews after = views.with_links(views.links().with({}, {link}));
  std::vector<Clash> new_pairs = violating_pairs(task, after.links(), clashes);
  std::erase_if(new_pairs, [&](const Clash& pair) { return violates(task, views.links(), pair); });
  Conditions objections = broken_by(new_pairs);
  if (!views.mode().observer) {
    if (objections.empty() && has_new_class_extra(views, after)) {
      objections.add(3);
    }
    EventSet new_splits = after[link.agent].splitting_events();
    new_splits -= views[link.agent].splitting_events();
    if (!new_splits.empty()) {
      objections.add(4);
    }
  }
  if (objections.empty() && is_decomposable(views)) {
    if (const auto witness = any_witness(after)) {
      objections.add(witness->is_one_agents_lack() ? 4 : 3);
    }
  }
  return objections;
}

} // namespace laconic
