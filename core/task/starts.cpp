#include "starts.hpp"

#include "../automata/limits.hpp"
#include "../automata/sequences.hpp"
#include "rule_kinds.hpp"
#include "variables.hpp"
#include <utility>

namespace laconic {
namespace {

Condition given_single_starts(const Condition& condition, std::span<const Part> parts) {
  return given(condition,
               [parts](PartId part) { return parts[part].other_starts.empty() ? parts[part].initial : no_state; });
}

/// A depth-first search, which turns back as soon as the condition is false.
void each_start_where(std::span<const Part> parts, const Condition& wanted,
                      const std::function<bool(const JointState&)>& visit) {
  JointState state;
  std::vector<PartId> open;
  for (const Part& part : parts) {
    if (!part.other_starts.empty()) {
      open.push_back(id<PartId>(state.size()));
    }
    state.push_back(part.initial);
  }
  // For each part on the way, what is left of the condition and how many of its starts were tried.
  std::vector<std::pair<Condition, std::size_t>> way{{given_single_starts(wanted, parts), 0}};
  while (!way.empty()) {
    const auto [rest, tried] = std::pair(&way.back().first, way.back().second++);
    const PartId part = way.size() > open.size() ? no_part : open[way.size() - 1];
    if (part == no_part && rest->is_constant(true) && !visit(state)) {
      return;
    }
    if (part == no_part || rest->is_constant(false) || tried > parts[part].other_starts.size()) {
      way.pop_back();
    } else {
      state[part] = tried == 0 ? parts[part].initial : parts[part].other_starts[tried - 1];
      way.emplace_back(given(*rest, part, state[part]), 0);
    }
  }
}

Condition all_of(const std::vector<Condition>& conditions) {
  Condition all = Condition::constant(true);
  for (const Condition& condition : conditions) {
    all = conjunction_of(std::move(all), condition);
  }
  return all;
}

/// Up to `most` starts. None if they are too hard to find.
std::optional<std::vector<JointState>> some_starts(const Model& model, const Condition& wanted, std::size_t most) {
  constexpr std::uint64_t most_work = 20'000'000;
  std::vector<JointState> starts;
  const auto stop = within_work(most_work, [&] {
    each_start_where(model.parts, wanted, [&](const JointState& start) {
      starts.push_back(start);
      return starts.size() < most;
    });
  });
  return stop ? std::nullopt : std::optional(starts);
}

EventId add_start_event(Model& model, const std::string& name, Place place) {
  if (model.events.size() == limits::events.most) {
    refuse(Code::limit, place, "there are too many starts: each needs an event, within the limit of 4,096 events",
           "list fewer");
  }
  const EventId event = model.add_event(model.events.unused(shortened(name, 1000)), place);
  for (const AgentId agent : model.team.agents.ids()) {
    model.add_owner({event, agent});
  }
  return event;
}

void add_first_state(Model& automaton) {
  const StateId first = automaton.add_distinct_state("start");
  // It is no state of the user's, so it must not be called a dead end.
  automaton.marked[first] = contains(automaton.marked, true) || automaton.has_markings;
  for (const StateId start : std::exchange(automaton.initial, {first})) {
    const Place place = automaton.state_places[start];
    automaton.add_transition({first, add_start_event(automaton, "start=" + automaton.states.text(start), place), start},
                             place);
  }
}

/// One more part sets the parts to their starts, one after another. The rules on states wait for its last state.
void add_starter(Model& model) {
  const std::vector<EventId> own_events = all_ids<EventId>(model.events.size());
  Names<PartId> names;
  Part starter;
  starter.kind = Part::Kind::starter;
  starter.role = Role::plant;
  for (const PartId index : IdRange<PartId>(model.parts.size())) {
    Part& part = model.parts[index];
    names.add(part.name);
    const auto step = id<StateId>(starter.states.size());
    for (const StateId start : part.other_starts.empty() ? std::vector<StateId>() : starts_of(part)) {
      starter.states.add("step " + std::to_string(step + 1));
      const EventId event = add_start_event(model, part.name + "=" + part.states.text(start), part.place);
      starter.transitions.push_back({step, event, id<StateId>(step + 1)});
      starter.alphabet.push_back(event);
      if (is_variable(part)) {
        add_update(part, index, event, state_as_value(part, start));
      } else {
        part.transitions.push_back({part.initial, event, start});
        part.transition_places.resize(part.transitions.size(), part.place);
        part.alphabet.push_back(event);
      }
    }
  }
  const Condition has_started = Condition::is(id<PartId>(model.parts.size()), starter.states.add("started"));
  starter.name = names.unused("Start");
  starter.marked.assign(starter.states.size(), true);
  starter.transition_places.resize(starter.transitions.size());
  // The last choice is made only if it completes a start.
  for (const Rule& rule : std::vector(model.rules)) {
    for (const Transition& last : rule.kind == start_rule ? std::span(starter.transitions) : std::span<Transition>()) {
      if (last.target + 1 == starter.states.size()) {
        model.rules.push_back({Rule::Kind::assume,
                               {last.event},
                               after_event(given_single_starts(rule.condition, model.parts), model.parts, last.event),
                               rule.place});
      }
    }
  }
  std::erase_if(model.rules, [](const Rule& rule) { return rule.kind == start_rule; });
  for (Rule& rule : model.rules) {
    if (rules_out_states(rule) && !given_single_starts(rule.condition, model.parts).is_constant(false)) {
      rule.condition = conjunction_of(std::move(rule.condition), has_started);
    }
  }
  model.rules.push_back({Rule::Kind::assume, own_events, has_started, {}});
  model.parts.push_back(std::move(starter));
}

} // namespace

bool has_several_starts(const Model& model) {
  return model.initial.size() > 1 || std::any_of(model.parts.begin(), model.parts.end(),
                                                 [](const Part& part) { return !part.other_starts.empty(); });
}

std::vector<Condition> conditions_on_starts(std::span<const Rule> rules) {
  std::vector<Condition> conditions;
  for (const Rule& rule : rules) {
    if (rule.kind == start_rule || rules_out_states(rule)) {
      conditions.push_back(rule.kind == start_rule ? rule.condition : negation_of(rule.condition));
    }
  }
  return conditions;
}

void each_start(const Model& model, const std::function<bool(const JointState&)>& visit) {
  each_start_where(model.parts, all_of(conditions_on_starts(model.rules)), visit);
}

void narrow_starts(Model& model) {
  for (bool has_narrowed = true; std::exchange(has_narrowed, false);) {
    for (Rule& rule : model.rules) {
      if (rule.kind != start_rule) {
        continue;
      }
      rule.condition = given_single_starts(rule.condition, model.parts);
      bool says_more = rule.condition.parts().size() != 1;
      for (const PartId part : rule.condition.parts()) {
        std::vector<StateId> starts = starts_of(model.parts[part]);
        const auto fails = [&](StateId state) { return given(rule.condition, part, state).is_constant(false); };
        has_narrowed = (std::erase_if(starts, fails) > 0 && !starts.empty()) || has_narrowed;
        starts.empty() ? void(says_more = true) : set_starts(model.parts[part], std::move(starts));
      }
      rule.condition = says_more ? std::move(rule.condition) : Condition::constant(true);
    }
  }
  std::erase_if(model.rules,
                [](const Rule& rule) { return rule.kind == start_rule && rule.condition.is_constant(true); });
}

Model with_start_events(Model model, std::vector<Diagnostic>& notes) {
  if (model.initial.size() > 1) {
    add_first_state(model);
    return model;
  }
  std::vector<Condition> facts;
  for (const Rule& rule : model.rules) {
    append(facts, conditions_on_starts({&rule, rule.kind == Rule::Kind::never ? 0U : 1U}));
  }
  const auto starts = some_starts(model, all_of(conditions_on_starts(model.rules)), 2);
  if (starts && starts->empty()) {
    const auto first = std::find_if(model.rules.begin(), model.rules.end(),
                                    [](const Rule& rule) { return rule.kind == start_rule || rules_out_states(rule); });
    refuse(Code::no_initial_state, first->place, "the rules leave the task no start");
  }
  for (const Rule& rule : model.rules) {
    if (rule.kind != Rule::Kind::never || given_single_starts(rule.condition, model.parts).is_constant(false)) {
      continue;
    }
    if (const auto lost = some_starts(model, conjunction_of(all_of(facts), rule.condition), 1);
        !lost || !lost->empty()) {
      notes.push_back({rule.place, "the starts where this 'never' condition holds are left out",
                       "make sure that the machines never start there", Code::note});
      break;
    }
  }
  if (!starts || starts->size() > 1) {
    add_starter(model);
  }
  for (const PartId index : IdRange<PartId>(model.parts.size())) {
    set_starts(model.parts[index],
               {starts && starts->size() == 1 ? starts->front()[index] : model.parts[index].initial});
  }
  return model;
}

} // namespace laconic
