#include "task.hpp"

#include "../automata/budget.hpp"
#include "../automata/sequences.hpp"
#include "pieces.hpp"
#include "product.hpp"
#include "renumbering.hpp"
#include "rule_kinds.hpp"
#include "starts.hpp"
#include "variables.hpp"

namespace laconic {
namespace {

Diagnostic two_targets(const Model& model, std::size_t earlier, std::size_t later) {
  const auto target = [&model](std::size_t index) {
    const std::uint32_t line = model.transition_places[index].line;
    return cited(model.states[model.transitions[index].target]) +
           (line == 0 ? "" : " (line " + std::to_string(line) + ")");
  };
  const Transition transition = model.transitions[later];
  return {model.transition_places[later],
          "the automaton is nondeterministic: from state " + cited(model.states[transition.source]) + ", event " +
              cited(model.events[transition.event]) + " leads to both " + target(earlier) + " and " + target(later),
          "keep one of the two, rename an event, or determinise it", Code::nondeterministic};
}

std::optional<Diagnostic> find_silent_or_second_start(const Model& model) {
  if (model.initial.size() > 1) {
    return Diagnostic{model.state_places[model.initial[1]],
                      "the automaton is nondeterministic: both " + cited(model.states[model.initial[0]]) + " and " +
                          cited(model.states[model.initial[1]]) + " are initial",
                      "keep one initial state, or determinise it", Code::nondeterministic};
  }
  for (std::size_t index = 0; index < model.transitions.size(); ++index) {
    const Transition move = model.transitions[index];
    if (model.traits[move.event].silent) {
      return Diagnostic{model.transition_places[index],
                        "the automaton has a silent move (" + cited(model.events[move.event]) + ") from state " +
                            cited(model.states[move.source]) + " to " + cited(model.states[move.target]),
                        "a task has none, so determinise it", Code::nondeterministic};
    }
  }
  return std::nullopt;
}

/// Calls `visit` with the event and the place of each use of an event in a transition or a part.
template <class Visit> void each_use_of_an_event(const Model& model, Visit visit) {
  for (std::size_t index = 0; index < model.transitions.size(); ++index) {
    visit(model.transitions[index].event, model.transition_places[index]);
  }
  for (const Part& part : model.parts) {
    for (std::size_t index = 0; index < part.transitions.size(); ++index) {
      visit(part.transitions[index].event, part.transition_places[index]);
    }
    for (const EventId event : part.alphabet) {
      visit(event, part.place);
    }
  }
}

void require_owners(const Model& model) {
  if (model.team.agents.size() == 0) {
    refuse(Code::no_owner, {model.transition_places.empty() ? 0 : model.transition_places.front().line, 1},
           "the task has no agents",
           "say who owns which events, as in: agent A owns " +
               (model.events.size() == 0 ? "start" : model.events.text(EventId{0})));
  }
  each_use_of_an_event(model, [&model](EventId event, Place place) {
    if (model.team.owned[event] != 0) {
      return;
    }
    std::vector<std::string_view> owned;
    for (const EventId candidate : model.owning_order) {
      owned.push_back(model.events[candidate]);
    }
    const std::string nearest = nearest_name(model.events[event], owned);
    refuse(Code::no_owner, place, "nobody owns the event " + cited(model.events[event]),
           (nearest.empty() ? "" : "did you mean " + cited(nearest) + "? If not, ") +
               "add it to an agent's 'owns' line");
  });
}

/// Numbers the owned events, and returns the new id of each event of the model.
std::vector<EventId> number_events(const Model& model, Task& task) {
  std::vector<EventId> new_id(model.events.size(), no_event);
  for (const EventId event : model.owning_order) {
    new_id[event] = task.events.add(model.events[event]);
    task.traits.push_back(model.traits[event]);
  }
  std::vector<bool> used(model.events.size());
  each_use_of_an_event(model, [&used](EventId event, Place) { used[event] = true; });
  for (const EventId event : model.events.ids()) {
    if (!used[event] && !model.traits[event].silent) {
      task.warnings.push_back({model.event_places[event],
                               "the event " + cited(model.events[event]) + " is on no transition, so it never occurs",
                               {},
                               Code::unused_event});
    }
  }
  task.team = with_events_renumbered(model.team, new_id);
  return new_id;
}

void warn_of_unreachable(const Model& model, const std::vector<StateId>& new_id, Task& task) {
  const std::size_t count = model.states.size() - task.states.size();
  if (count > 0) {
    if (const auto pieces = find_separate_pieces(model)) {
      task.warnings.push_back(*pieces);
    }
    const auto first =
        id<StateId>(static_cast<std::size_t>(std::find(new_id.begin(), new_id.end(), no_state) - new_id.begin()));
    task.warnings.push_back({model.state_places[first],
                             "the state " + cited(model.states[first]) +
                                 (count > 1 ? " and " + counted(count - 1, "other") + " are" : " is") +
                                 " unreachable, and left out of the task",
                             {},
                             Code::unreachable_states});
  }
}

void warn_of_slips(const Model& model, Task& task) {
  for (const EventId event : model.events.ids()) {
    if (const std::string_view name = model.events[event];
        name.find("..", name.find('{')) < name.rfind('}') && name.ends_with('}')) {
      task.warnings.push_back({model.event_places[event], cited(name) + " is taken as one event",
                               "braces are filled in only in a file that has a 'let' or 'for' line", Code::note});
      break;
    }
  }
  for (const StateId state : model.states.ids()) {
    const std::string_view name = model.states[state];
    const std::string_view stem = name.substr(0, name.size() - 1);
    if ((name.ends_with('.') || name.ends_with(';')) && model.states.has(stem)) {
      task.warnings.push_back({model.state_places[state], cited(name) + " is a state of its own",
                               "did you mean " + cited(stem) + "?", Code::note});
    }
  }
  for (const Link link : model.team.links.list()) {
    if (model.team.forbids(link)) {
      task.warnings.push_back({model.event_places[link.event],
                               "the agent " + cited(model.team.agents[link.agent]) +
                                   (link.is_approval() ? " approves " : " hears ") + cited(model.events[link.event]) +
                                   ", which is forbidden",
                               {},
                               Code::forbidden_link});
    }
  }
}

Task make_task_in_parts(const Model& model) {
  require_sound_parts(model);
  require_owners(model);
  Task task;
  task.title = model.title;
  const EventRenumbering renumbering = [ids = number_events(model, task)](EventId event) { return ids[event]; };

  for (const Part& given : model.parts) {
    const Part& part = task.parts.emplace_back(renumbered(given, renumbering));
    const auto distance = distances_from(Automaton(part.states.size(), part.transitions), {part.initial});
    if (const auto lost = std::find(distance.begin(), distance.end(), no_index);
        lost != distance.end() && !is_variable(part) && part.updates.empty()) {
      const auto state = id<StateId>(static_cast<std::size_t>(lost - distance.begin()));
      task.warnings.push_back(
          {part.place,
           "the part " + cited(part.name) + " can never reach its state " + cited(part.states[state]),
           {},
           Code::unreachable_states});
    }
  }
  for (const Rule& rule : model.rules) {
    sort_unique(task.rules.emplace_back(renumbered(rule, renumbering)).events);
  }
  warn_of_slips(model, task);
  return task;
}

Task make_plain_task(const Model& model) {
  if (model.states.size() == 0) {
    refuse({1, 1}, "the automaton has no states", "add a transition, as in: idle -start-> busy");
  }
  if (model.initial.empty()) {
    refuse(Code::no_initial_state, model.state_places.front(), "the automaton has no initial state",
           "name one, as in: initial " + model.states.text(StateId{0}));
  }
  Automaton whole(model.states.size(), model.transitions);
  if (const auto problem = whole.is_deterministic() ? find_silent_or_second_start(model) : find_nondeterminism(model)) {
    throw InputError(*problem);
  }
  require_owners(model);

  Task task;
  task.title = model.title;
  task.has_markings = model.has_markings || contains(model.marked, true);
  const std::vector<EventId> event_id = number_events(model, task);
  std::vector<StateId> state_id(model.states.size(), no_state);
  std::vector<StateId> order;
  const auto reach = [&](StateId state) {
    if (state_id[state] == no_state) {
      state_id[state] = task.states.add(model.states[state]);
      task.marked.push_back(model.marked[state]);

      order.push_back(state);
    }
    return state_id[state];
  };
  reach(model.initial.front());
  std::vector<Transition> transitions;
  transitions.reserve(whole.transition_count());
  std::vector<Edge> edges;
  for (std::size_t index = 0; index < order.size(); ++index) {
    edges.clear();
    spend(1 + whole.edges(order[index]).size());
    for (const Edge edge : whole.edges(order[index])) {
      edges.push_back({event_id[edge.event], edge.target});
    }
    std::sort(edges.begin(), edges.end());
    for (const Edge edge : edges) {
      transitions.push_back({id<StateId>(index), edge.event, reach(edge.target)});
    }
  }
  whole = {};
  set_automaton(task, transitions);
  warn_of_unreachable(model, state_id, task);
  warn_of_slips(model, task);
  return task;
}

} // namespace

void require_no_silent_update(const Model& model) {
  for (const Part& part : model.parts) {
    for (const Part::Update& update : part.updates) {
      if (model.traits[update.event].silent) {
        refuse(model.event_places[update.event],
               "the silent move " + cited(model.events[update.event]) +
                   (is_variable(part) ? " sets the variable " : " has a condition in ") + cited(part.name),
               "give that move an event");
      }
    }
  }
}

void require_deterministic_parts(const Model& model) {
  require_no_silent_update(model);
  for (const Part& part : model.parts) {
    Model automaton = part_as_model(part, model.events, model.traits);
    automaton.initial.resize(1);
    if (const auto problem = find_nondeterminism(automaton)) {
      refuse(problem->place, "in the part " + cited(part.name) + ", " + problem->cause,
             "a part must be deterministic, with no silent move");
    }
  }
}

void require_sound_parts(const Model& model) {
  require_deterministic_parts(model);
  JointState start;
  for (const Part& part : model.parts) {
    start.push_back(part.initial);
  }
  for (const Rule& rule : has_several_starts(model) ? std::span<const Rule>() : model.rules) {
    if (rules_out_states(rule) && rule.condition.holds(start)) {
      refuse(rule.place, "what this rule excludes already holds at the start",
             "change the condition, or a part's initial state");
    }
    if (rule.kind == start_rule && !rule.condition.holds(start)) {
      refuse(Code::no_initial_state, rule.place, "this condition on the start cannot hold, so the task has no start");
    }
  }
}

EventSet Task::alphabet(AgentId agent, const LinkSet& links) const {
  EventSet known(events.size());
  for (const EventId event : events.ids()) {
    if (has_agent(knowers(event, links), agent)) {
      known.insert(event);
    }
  }
  return known;
}

Trace Task::trace_to(StateId state) const {
  Trace trace(depth[state]);
  for (std::size_t at = trace.size(); at-- > 0;) {
    const auto arrivals = backward.edges(state);
    const Edge earliest = *std::min_element(arrivals.begin(), arrivals.end(),
                                            [](Edge left, Edge right) { return left.target < right.target; });
    trace[at] = earliest.event;
    state = earliest.target;
  }
  return trace;
}

std::optional<Diagnostic> find_nondeterminism(const Model& model) {
  if (auto found = find_silent_or_second_start(model)) {
    return found;
  }
  TupleTable seen;
  std::vector<std::size_t> first_use;
  for (std::size_t index = 0; index < model.transitions.size(); ++index) {
    const Transition transition = model.transitions[index];
    const auto entry = seen.intern({transition.source, transition.event});
    if (entry.is_new) {
      first_use.push_back(index);
    } else if (model.transitions[first_use[entry.index]].target != transition.target) {
      return two_targets(model, first_use[entry.index], index);
    }
  }
  return std::nullopt;
}

void set_automaton(Task& task, std::vector<Transition>& transitions) {
  task.automaton = Automaton(task.states.size(), transitions);
  task.depth.assign(task.states.size(), no_index);
  task.depth[Automaton::initial] = 0;
  for (Transition& transition : transitions) {
    task.depth[transition.target] = std::min(task.depth[transition.target], task.depth[transition.source] + 1);
    std::swap(transition.source, transition.target);
  }
  task.backward = Automaton(task.states.size(), transitions);
}

Task make_task(const Model& model) {
  const auto make = model.in_parts() ? make_task_in_parts : make_plain_task;
  if (!has_several_starts(model)) {
    return make(model);
  }
  std::vector<Diagnostic> notes;
  const Model started = with_start_events(model, notes);
  Task task = make(started);
  task.start_events = started.events.size() - model.events.size();
  append(task.warnings, notes);
  return task;
}

} // namespace laconic
