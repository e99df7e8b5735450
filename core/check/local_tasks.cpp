#include "local_tasks.hpp"

#include "../automata/budget.hpp"
#include "../automata/sequences.hpp"
#include "../task/renumbering.hpp"
#include "../task/variables.hpp"

namespace laconic {

LocalTask local_task(const AgentViews& views, AgentId agent) {
  AgentView& view = views[agent];
  LocalTask local;
  local.alphabet = view.alphabet().elements();
  local.agent = agent;
  if (views.mode().observer) {
    // A fresh construction, so that the numbering does not depend on what was explored before.
    Subsets observer(views.task().automaton, view.alphabet());
    local.automaton = observer.determinised();
    for (const StateId subset : local.automaton.states()) {
      spend(2 + observer.members(subset).size());
      std::vector<StateId>& members = local.members.emplace_back();
      for (const std::uint32_t member : observer.members(subset)) {
        members.push_back(id<StateId>(member));
      }
    }
    return local;
  }
  local.automaton = view.projection().automaton;
  local.members.resize(local.automaton.state_count());
  for (const StateId state : views.task().automaton.states()) {
    local.members[view.projection().class_of[state]].push_back(state);
  }
  return local;
}

std::vector<LocalTask> local_tasks(const AgentViews& views) {
  std::vector<LocalTask> locals;
  for (const AgentId agent : views.task().agents()) {
    locals.push_back(local_task(views, agent));
  }
  return locals;
}

std::string local_state_name(const Task& task, const LocalTask& local, StateId state) {
  if (!local.state_names.empty()) {
    return local.state_names[state];
  }
  return task.states.text(local.members[state].front()) + (local.members[state].size() > 1 ? "+" : "");
}

Model local_model(const Task& task, const LocalTask& local, AgentId agent) {
  Model model;
  model.title = task.team.agents.text(agent);
  model.task_alphabet = {task.events, task.traits};
  const AgentId owner = model.add_agent(model.title);
  std::vector<EventId> event_id(task.events.size(), no_event);
  for (const EventId event : local.alphabet) {
    event_id[event] = model.add_event(task.events[event]);
    model.traits.back() = task.traits[event];
    model.add_owner({event_id[event], owner});
  }
  for (const StateId state : local.automaton.states()) {
    const std::vector<StateId>& members = local.members[state];
    spend(20 + members.size());
    const std::string name = local_state_name(task, local, state);
    model.add_distinct_state(name.size() < 4000 ? name : "x" + std::to_string(state));
    model.marked.back() = !local.marked.empty() ? static_cast<bool>(local.marked[state])
                                                : std::any_of(members.begin(), members.end(),
                                                              [&task](StateId at) { return task.marked[at]; });
    for (const Edge edge : local.automaton.edges(state)) {
      model.add_transition({state, event_id[edge.event], edge.target});
    }
  }
  model.initial = {local.initial};
  return model;
}

Model local_model_among(const Task& task, std::span<const LocalTask> locals, AgentId agent) {
  const auto first =
      std::find_if(locals.begin(), locals.end(), [agent](const LocalTask& local) { return local.agent == agent; });
  if (first != locals.end() && first->title.empty()) {
    return local_model(task, *first, agent);
  }
  LocalTask events_only;
  for (const LocalTask& view : locals) {
    append(events_only.alphabet, view.agent == agent ? view.alphabet : Trace());
  }
  sort_unique(events_only.alphabet);
  Model model = local_model(task, events_only, agent);
  model.initial.clear();
  Names<PartId> titles;
  for (const LocalTask& view : locals) {
    if (view.agent != agent) {
      continue;
    }
    Model part = local_model(task, view, agent);
    std::vector<EventId> alphabet;
    for (const EventId event : part.events.ids()) {
      alphabet.push_back(model.events.find(part.events[event]));
    }
    for (Transition& move : part.transitions) {
      move.event = alphabet[move.event];
    }
    std::vector<std::string> named;
    for (const PartId member : view.parts) {
      named.push_back(task.parts[member].name);
    }
    part.title = titles.text(titles.add(titles.unused(
        named.empty() ? "other"
                      : (named.size() > 2 ? named.front() + "_etc"
                                          : named.front() + (named.size() > 1 ? "_" + named.back() : "")))));
    model.parts.push_back(part_from(std::move(part), std::move(alphabet)));
    model.parts.back().kind = is_variable(view.kind) ? view.kind : Part::Kind::automaton;
    model.parts.back().lowest = view.lowest;
    model.parts.back().updates = renumbered(
        view.updates, [&](EventId event) { return model.events.find(task.events[event]); },
        [&](PartId other) { return id<PartId>(other - (first - locals.begin())); });
  }
  return model;
}

} // namespace laconic
