#include "machines.hpp"

#include "../automata/bisimulation.hpp"
#include "../automata/budget.hpp"
#include "../automata/limits.hpp"
#include "../check/judge.hpp"
#include "../task/variables.hpp"
#include <utility>

namespace laconic::emitting {
namespace {

constexpr Limit table_cells{10'000'000, "10 million cells in an agent's tables"};

View view_from(const LocalTask& local, bool keeps_states) {
  View view{
      keeps_states ? local.automaton : quotient(local.automaton, bisimilarity(local.automaton)), {}, local.initial};
  for (const EventId event : local.alphabet) {
    spend(view.automaton.state_count());
    bool matters = false;
    for (const StateId state : view.automaton.states()) {
      matters = matters || view.automaton.next(state, event) != state;
    }
    if (const Part::Update* update = update_on(local.updates, event);
        matters && (update == nullptr || !update->reads_others)) {
      view.events.push_back(event);
    }
  }
  std::vector<Transition> moves = view.automaton.transitions();
  std::erase_if(moves, [&view](Transition move) { return !view.has(move.event); });
  view.automaton = Automaton(view.automaton.state_count(), moves);
  return view;
}

std::vector<StackStep> steps_for(const Condition::Term& term) {
  using Kind = StackStep::Kind;
  const auto view = static_cast<std::int32_t>(term.part);
  const StackStep zero{Kind::number, 0};
  switch (op_of(term)) {
  case Op::always:
    return {{Kind::number, 1}};
  case Op::number:
    return {{Kind::number, number_in(term)}};
  case Op::is:
  case Op::value:
    return {{Kind::view, view}, {Kind::number, number_in(term)}, {op_of(term) == Op::is ? Kind::equal : Kind::add}};
  case Op::negation:
    return {zero, {Kind::equal}};
  case Op::conjunction:
  case Op::minimum:
    return {{Kind::least}};
  case Op::disjunction:
  case Op::maximum:
    return {{Kind::greatest}};
  case Op::sum:
    return {{Kind::add}};
  case Op::difference:
    return {{Kind::subtract}};
  case Op::product:
    return {{Kind::multiply}};
  case Op::quotient:
    return {{Kind::divide}};
  case Op::remainder:
    return {{Kind::remainder}};
  case Op::equal:
    return {{Kind::equal}};
  case Op::unequal:
    return {{Kind::equal}, zero, {Kind::equal}};
  case Op::less:
    return {{Kind::less}};
  case Op::at_least:
    return {{Kind::less}, zero, {Kind::equal}};
  case Op::greater:
    return {{Kind::greater}};
  case Op::at_most:
    return {{Kind::greater}, zero, {Kind::equal}};
  case Op::choice:
    return {{Kind::choose}};
  case Op::count:
    break;
  }
  return std::vector<StackStep>(operand_count(term) - 1, {Kind::add});
}

void add_steps(const Expression& expression, StackStep last, Machine& machine, Machine::Extra& extra) {
  const Expression plain =
      in_plain_arithmetic(expression, [&](PartId view) { return machine.views[view].automaton.state_count(); }, true);
  std::size_t depth = 0;
  for (const Condition::Term& term : plain.terms) {
    append(extra.steps, steps_for(term));
    machine.stack_depth = std::max(machine.stack_depth, depth + 2);
    depth = depth + 1 - operand_count(term);
  }
  extra.steps.push_back(last);
}

/// By the indices of `locals`.
std::map<EventId, Machine::Extra> extras_of(const LocalSystems& locals, AgentId agent) {
  std::map<EventId, Machine::Extra> extras;
  const auto require = [&extras](EventId event, const Condition& holds) {
    extras[event].guard = conjunction_of(extras[event].guard, holds);
  };
  for (const auto& [holder, rule] : locals.guards) {
    for (const EventId event : holder == agent ? rule.events : Trace()) {
      require(event, rule.condition);
    }
  }
  const StateCounts counts = [&locals](PartId view) { return locals.views[view].automaton.state_count(); };
  for (const PartId index : IdRange<PartId>(locals.views.size())) {
    const LocalTask& view = locals.views[index];
    for (const auto& [event, value, reads_others] : view.updates) {
      if (view.agent == agent && reads_others) {
        require(event, is_in_range(value, counts, index, view.lowest));
        extras[event].targets[index] =
            view.lowest == 0 ? value : operation(Op::difference, value, number_expression(view.lowest));
      }
    }
  }
  return extras;
}

Machine machine_of(const LocalSystems& locals, AgentId agent) {
  Machine machine{.views = {}, .extras = extras_of(locals, agent)};
  std::map<PartId, PartId> read_views;
  const auto note_read = [&read_views](PartId view) { return read_views[view] = view; };
  for (const auto& [event, extra] : machine.extras) {
    with_parts_renumbered(extra.guard, note_read);
    for (const auto& [view, target] : extra.targets) {
      note_read(view);
      with_parts_renumbered(target, note_read);
    }
  }
  TupleTable seen;
  std::uint64_t cells = 0;
  for (const PartId index : IdRange<PartId>(locals.views.size())) {
    if (locals.views[index].agent != agent) {
      continue;
    }
    const bool is_read = read_views.contains(index);
    View view = view_from(locals.views[index], is_read || locals.views[index].initial != Automaton::initial);
    std::vector<std::uint32_t> key(view.events.begin(), view.events.end());
    key.insert(key.end(), {no_index, view.initial});
    for (const Transition move : view.automaton.transitions()) {
      key.insert(key.end(), {move.source, move.event, move.target});
    }
    if (is_read) {
      read_views[index] = id<PartId>(machine.views.size());
    }
    if ((!view.events.empty() && seen.intern(key).is_new) || is_read) {
      cells += std::uint64_t{view.automaton.state_count()} * view.events.size();
      table_cells.enforce(cells, "a local task");
      machine.views.push_back(std::move(view));
    }
  }
  const auto new_id = [&read_views](PartId view) { return read_views.at(view); };
  for (auto& [event, extra] : machine.extras) {
    extra.guard = with_parts_renumbered(std::move(extra.guard), new_id);
    add_steps(extra.guard, {StackStep::Kind::require}, machine, extra);
    for (auto& [view, target] : std::exchange(extra.targets, {})) {
      add_steps(extra.targets[new_id(view)] = with_parts_renumbered(std::move(target), new_id),
                {StackStep::Kind::store, static_cast<std::int32_t>(new_id(view))}, machine, extra);
    }
  }
  return machine;
}

} // namespace

std::vector<Machine> machines_of(const Task& task) {
  const LocalSystems locals = judge_of(task, {.observer = true, .delay = true})->local_systems(task.team.everyone());
  std::vector<Machine> machines;
  for (const AgentId agent : task.agents()) {
    machines.push_back(machine_of(locals, agent));
  }
  return machines;
}

void require_one_start(const Task& task) {
  if (task.start_events > 0) {
    const std::string choice = task.events.text(id<EventId>(task.events.size() - task.start_events));
    refuse(Code::usage, {}, "the task has several starts, and generated code needs one",
           "choose it with the option 'initial', as in " +
               (task.parts.empty() ? choice.substr(choice.find('=') + 1) : choice));
  }
}

Route route_of(const Task& task, EventId event) {
  const AgentSet owners = task.owners(event);
  const AgentSet approvers = task.team.links.approvers(event) & ~owners;
  return {.owners = owners, .approvers = approvers, .listeners = task.team.links[event] & ~(owners | approvers)};
}

} // namespace laconic::emitting
