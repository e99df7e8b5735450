#include "system.hpp"

namespace laconic {
namespace {

void add_machine(System& system, System::Machine machine, StateId initial) {
  system.start = conjunction_of(std::move(system.start), Condition::is(id<PartId>(system.parts.size()), initial));
  system.parts.push_back(std::move(machine));
}

} // namespace

void System::add_borrowed(const Automaton& moves, std::vector<EventId> alphabet) {
  add_machine(*this, {{std::shared_ptr<void>(), &moves}, std::move(alphabet)}, Automaton::initial);
}

System system_of(std::span<const Part> parts, std::span<const Rule> rules, std::size_t event_count) {
  System system{.event_count = event_count, .rules = {rules.begin(), rules.end()}, .clauses = clauses_of(parts, rules)};
  for (const Part& part : parts) {
    add_machine(system, {std::make_shared<Automaton>(part.states.size(), part.transitions), part.alphabet, part.role},
                part.initial);
  }
  return system;
}

Condition condition_of(const RuleClause& clause) {
  Condition holds = clause.unsplit.value_or(Condition::constant(false));
  for (const RuleClause::Option& option : clause.options) {
    for (const StateId state : IdRange<StateId>(option.states.size())) {
      if (option.states[state]) {
        holds = disjunction_of(std::move(holds), Condition::is(option.part, state));
      }
    }
  }
  return holds;
}

System system_of(const Task& task) {
  System system = system_of(task.parts, task.rules, task.events.size());
  if (task.automaton.state_count() > 0) {
    system.add_borrowed(task.automaton, all_ids<EventId>(task.events.size()));
  }
  return system;
}

} // namespace laconic
