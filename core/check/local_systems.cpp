#include "local_systems.hpp"
#include "../task/renumbering.hpp"

namespace laconic {

bool LocalSystems::has_guards(AgentId agent) const {
  return std::any_of(guards.begin(), guards.end(), [agent](const Guard& guard) { return guard.agent == agent; }) ||
         std::any_of(views.begin(), views.end(),
                     [agent](const LocalTask& view) { return view.agent == agent && !view.updates.empty(); });
}

bool LocalSystems::are_views_alone() const {
  return guards.empty() && std::all_of(views.begin(), views.end(), [](const LocalTask& view) {
           return view.updates.empty() && view.initial == Automaton::initial;
         });
}

void LocalSystems::renumber_views(const std::function<PartId(PartId)>& new_id) {
  for (Guard& guard : guards) {
    guard.rule = renumbered(std::move(guard.rule), std::identity(), new_id);
  }
  for (LocalTask& view : views) {
    view.updates = renumbered(std::move(view.updates), std::identity(), new_id);
  }
}

System system_of(const LocalSystems& locals, std::size_t event_count) {
  System system{.event_count = event_count};
  for (const LocalTask& view : locals.views) {
    System::Machine& machine = system.add_borrowed(view.automaton, view.alphabet);
    machine.initial = view.initial;
    machine.lowest = view.lowest;
    machine.set_updates(view.updates);
  }
  for (const auto& [agent, rule] : locals.guards) {
    system.clauses.push_back({.rule = static_cast<std::uint32_t>(system.rules.size()),
                              .events = rule.events,
                              .parts = rule.condition.parts(),
                              .unsplit = rule.condition});
    system.rules.push_back(rule);
  }
  return system;
}

std::vector<LocalTask> views_alone(LocalSystems locals) {
  if (!locals.are_views_alone()) {
    throw LimitError({{},
                      "a rule names too many parts to be multiplied out",
                      "the commands 'project' and 'emit' keep it as a guard",
                      Code::limit});
  }
  return std::move(locals.views);
}

Model local_model_with_guards(const Task& task, const LocalSystems& locals, AgentId agent) {
  Model model = local_model_among(task, locals.views, agent);
  const auto earlier_views = std::count_if(locals.views.begin(), locals.views.end(),
                                           [agent](const LocalTask& view) { return view.agent < agent; });
  for (const LocalSystems::Guard& guard : locals.guards) {
    if (guard.agent == agent) {
      model.rules.push_back(renumbered(
          guard.rule, [&](EventId event) { return model.events.find(task.events[event]); },
          [&](PartId view) { return id<PartId>(view - earlier_views); }));
    }
  }
  return model;
}

} // namespace laconic
