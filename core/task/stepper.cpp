#include "stepper.hpp"

#include "../automata/budget.hpp"
#include "../automata/limits.hpp"
#include "../automata/sequences.hpp"

#include <cassert>

namespace laconic {

Stepper::Stepper(std::span<const Part> parts, std::span<const Rule> rules, std::size_t event_count) {
  auto whole = std::make_shared<Whole>();
  for (const Part& part : parts) {
    piece_.parts.push_back(id<PartId>(whole->automata.size()));
    whole->automata.emplace_back(part.states.size(), part.transitions);
    whole->alphabets.push_back(part.alphabet);
    whole->start.push_back(part.initial);
    append(piece_.events, part.alphabet);
    assert(whole->automata.back().is_deterministic());
  }
  sort_unique(piece_.events);
  whole->clauses = clauses_of(parts, rules);
  for (const std::uint32_t clause : IdRange<std::uint32_t>(whole->clauses.size())) {
    piece_.clauses.push_back(clause);
  }
  whole_ = std::move(whole);
  index_piece(event_count);
}

Stepper Stepper::cut_to(Piece piece) const {
  Stepper cut;
  cut.whole_ = whole_;
  cut.piece_ = std::move(piece);
  cut.index_piece(parts_with_.size());
  return cut;
}

void Stepper::index_piece(std::size_t event_count) {
  spend(event_count / 4);
  parts_with_.resize(event_count);
  clauses_on_.resize(event_count);
  for (const PartId part : piece_.parts) {
    for (const EventId event : whole_->alphabets[part]) {
      parts_with_[event].push_back(part);
    }
  }
  for (const std::uint32_t clause : piece_.clauses) {
    for (const EventId event : clauses()[clause].events) {
      clauses_on_[event].push_back(clause);
    }
  }
  std::copy_if(piece_.events.begin(), piece_.events.end(), std::back_inserter(guarded_only_),
               [this](EventId event) { return parts_with_[event].empty(); });
}

bool Stepper::parts_enable(State state, EventId event) const {
  return std::all_of(parts_with_[event].begin(), parts_with_[event].end(),
                     [&](PartId part) { return automaton(part).enables(state[part], event); });
}

bool Stepper::allows(const RuleClause& clause, State state, EventId event) const {
  const auto state_of = [&](PartId part) {
    const StateId target = clause.is_invariant ? automaton(part).next(state[part], event) : no_state;
    return target == no_state ? state[part] : target;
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

bool Stepper::clauses_allow(State state, EventId event) const {
  return std::all_of(clauses_on_[event].begin(), clauses_on_[event].end(),
                     [&](std::uint32_t clause) { return allows(clauses()[clause], state, event); });
}

void Stepper::take(std::span<StateId> state, EventId event) const {
  for (const PartId part : parts_with_[event]) {
    state[part] = automaton(part).next(state[part], event);
    assert(state[part] != no_state);
  }
}

void Stepper::list_enabled(State state, std::vector<EventId>& events) const {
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
  std::copy_if(guarded_only_.begin(), guarded_only_.end(), std::back_inserter(events),
               [&](EventId event) { return clauses_allow(state, event); });
  std::sort(events.begin(), events.end());
}

std::optional<Expansion> expand(const Stepper& stepper, std::size_t most_states) {
  std::vector<std::size_t> state_counts(stepper.part_count());
  for (const PartId part : stepper.piece().parts) {
    state_counts[part] = stepper.automaton(part).state_count();
  }
  Expansion found{JointStates(state_counts), {}};
  found.states.intern(stepper.start());
  std::vector<EventId> events;
  for (std::size_t index = 0; index < found.states.size(); ++index) {
    const JointState from = found.states[id<StateId>(index)];
    JointState to = from;
    stepper.list_enabled(from, events);
    for (const EventId event : events) {
      stepper.take(to, event);
      found.transitions.push_back({id<StateId>(index), event, id<StateId>(found.states.intern(to).index)});
      for (const PartId part : stepper.parts_with(event)) {
        to[part] = from[part];
      }
    }
    limits::transitions.enforce(found.transitions.size(), "the product");
    if (found.states.size() > most_states) {
      return std::nullopt;
    }
  }
  return found;
}

} // namespace laconic
