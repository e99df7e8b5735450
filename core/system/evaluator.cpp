#include "evaluator.hpp"

#include "../automata/budget.hpp"
#include "../task/rule_kinds.hpp"
#include "../task/variables.hpp"

namespace laconic {

Evaluator::Evaluator(System system) : system_(std::make_shared<System>(std::move(system))) {
  JointState start;
  for (const System::Machine& part : system_->parts) {
    start.push_back(part.initial);
  }
  start_ = std::make_shared<JointState>(std::move(start));
  piece_ = {all_ids<PartId>(part_count()), all_ids<std::uint32_t>(clauses().size())};
  for (const System::Machine& part : system_->parts) {
    append(piece_.events, part.alphabet);
  }
  sort_unique(piece_.events);
  index_piece();
}

Evaluator::Evaluator(std::shared_ptr<const System> system, std::shared_ptr<const JointState> start, Piece piece)
    : system_(std::move(system)), start_(std::move(start)), piece_(std::move(piece)) {
  index_piece();
}

void Evaluator::index_piece() {
  spend((system_->event_count + part_count()) / 4);
  has_updates_ = std::any_of(system_->parts.begin(), system_->parts.end(),
                             [](const System::Machine& part) { return !part.updates.empty(); });
  parts_with_.resize(system_->event_count);
  clauses_on_.resize(system_->event_count);
  for (const PartId part : piece_.parts) {
    for (const EventId event : system_->parts[part].alphabet) {
      parts_with_[event].push_back(part);
    }
    for (const Part::Update& update : updates(part)) {
      unlisted_.push_back(update.event);
    }
  }
  for (const std::uint32_t clause : piece_.clauses) {
    for (const EventId event : clauses()[clause].events) {
      clauses_on_[event].push_back(clause);
    }
  }
  std::copy_if(piece_.events.begin(), piece_.events.end(), std::back_inserter(unlisted_),
               [this](EventId event) { return parts_with_[event].empty(); });
}

Piece Evaluator::plant() const {
  Piece plant = piece_;
  std::erase_if(plant.parts, [this](PartId part) { return system_->parts[part].role != Role::plant; });
  std::erase_if(plant.clauses,
                [this](std::uint32_t clause) { return !is_fact(system_->rules[clauses()[clause].rule]); });
  return plant;
}

Piece Evaluator::plant_without_ranges() const {
  Piece machines = plant();
  std::erase_if(machines.parts, [this](PartId part) { return is_variable(system_->parts[part].kind); });
  return machines;
}

std::vector<StateId> Evaluator::targets(State state, PartId part, EventId event) const {
  std::vector<StateId> found;
  for (const Edge edge : automaton(part).edges(state[part], event)) {
    found.push_back(edge.target);
  }
  if (const StateId updated = found.empty() ? target(state, part, event) : no_state; updated != no_state) {
    found.push_back(updated);
  }
  return found;
}

StateId Evaluator::target(State state, PartId part, EventId event) const {
  const Part::Update* update = has_updates_ ? update_on(updates(part), event) : nullptr;
  if (update == nullptr) {
    return automaton(part).next(state[part], event);
  }
  spend(update->value.terms.size() / 4);
  const auto index = static_cast<std::uint64_t>(evaluate(update->value, state) - system_->parts[part].lowest);
  return index < automaton(part).state_count() ? static_cast<StateId>(index) : no_state;
}

bool Evaluator::parts_enable(State state, EventId event) const {
  return std::all_of(parts_with_[event].begin(), parts_with_[event].end(),
                     [&](PartId part) { return target(state, part, event) != no_state; });
}

bool Evaluator::holds(const RuleClause& clause, State state, EventId event) const {
  const auto state_of = [&](PartId part) {
    const StateId moved = clause.is_invariant ? target(state, part, event) : no_state;
    return moved == no_state ? state[part] : moved;
  };
  if (!clause.unsplit) {
    return std::any_of(clause.options.begin(), clause.options.end(),
                       [&](const RuleClause::Option& option) { return option.states[state_of(option.part)]; });
  }
  spend(clause.unsplit->terms.size() / 2);
  JointState named(part_count());
  for (const PartId part : clause.parts) {
    named[part] = state_of(part);
  }
  return clause.unsplit->holds(named);
}

bool Evaluator::enables(State state, EventId event) const {
  return (!parts_with_[event].empty() || std::binary_search(piece_.events.begin(), piece_.events.end(), event)) &&
         parts_enable(state, event) &&
         std::all_of(clauses_on_[event].begin(), clauses_on_[event].end(),
                     [&](std::uint32_t clause) { return holds(clauses()[clause], state, event); });
}

void Evaluator::list_enabled(State state, std::vector<EventId>& events) const {
  spend(2 + piece_.parts.size() + piece_.clauses.size() / 8);
  events.clear();
  for (const PartId part : piece_.parts) {
    for (const Edge edge : automaton(part).edges(state[part])) {
      // Each event is looked at by the first part that has it.
      if (parts_with_[edge.event].front() == part && enables(state, edge.event)) {
        events.push_back(edge.event);
      }
    }
  }
  std::copy_if(unlisted_.begin(), unlisted_.end(), std::back_inserter(events),
               [&](EventId event) { return enables(state, event); });
  sort_unique(events);
}

void Evaluator::take(std::span<StateId> state, EventId event) const {
  // An update must not see a part that has moved already.
  const JointState before = has_updates_ ? JointState(state.begin(), state.end()) : JointState();
  for (const PartId part : parts_with_[event]) {
    const StateId moved = target(has_updates_ ? State(before) : State(state), part, event);
    state[part] = moved == no_state ? state[part] : moved;
  }
}

JointState Evaluator::after(JointState state, std::span<const EventId> events) const {
  for (const EventId event : events) {
    take(state, event);
  }
  return state;
}

PartSelection Evaluator::with_rules(std::vector<PartId> parts, std::span<const std::uint32_t> among,
                                    const std::function<bool(const RuleClause&)>& wanted) const {
  PartSelection selection{std::move(parts)};
  for (const std::uint32_t index : among) {
    if (const RuleClause& clause = clauses()[index]; wanted(clause)) {
      selection.rules.push_back(clause.rule);
      append(selection.parts, system_->rules[clause.rule].condition.parts());
    }
  }
  sort_unique(selection.parts);
  sort_unique(selection.rules);
  return selection;
}

PartSelection Evaluator::objections(State state, EventId event) const {
  std::vector<PartId> unable = parts_with_[event];
  std::erase_if(unable, [&](PartId part) { return target(state, part, event) != no_state; });
  return with_rules(unable, clauses_on_[event],
                    [&](const RuleClause& clause) { return unable.empty() && !holds(clause, state, event); });
}

PartSelection Evaluator::concerning(EventId event) const {
  return with_rules(parts_with_[event], clauses_on_[event],
                    [](const RuleClause& clause) { return !clause.is_invariant; });
}

PartSelection Evaluator::tying(EventId one, EventId other) const {
  std::vector<PartId> parts = parts_with_[one];
  std::erase_if(parts, [&](PartId part) { return !contains(parts_with_[other], part); });
  if (!parts.empty()) {
    return {parts};
  }
  const auto ties = [this](const RuleClause& clause, EventId guarded, EventId moving) {
    return contains(clause.events, guarded) && std::any_of(clause.parts.begin(), clause.parts.end(), [&](PartId part) {
             return contains(parts_with_[moving], part);
           });
  };
  const PartSelection rules = with_rules({}, piece_.clauses, [&](const RuleClause& clause) {
    return ties(clause, one, other) || ties(clause, other, one);
  });
  parts = parts_with_[one];
  append(parts, parts_with_[other]);
  return rules.empty() ? with_rules(parts, {}, {}) : rules;
}

} // namespace laconic
