#include "machines.hpp"

#include "../automata/bisimulation.hpp"
#include "../automata/budget.hpp"
#include "../automata/limits.hpp"
#include "../check/judge.hpp"

namespace laconic::emitting {
namespace {

constexpr Limit table_cells{10'000'000, "10 million cells in an agent's tables"};

View view_from(const LocalTask& local, bool keeps_states) {
  View view{keeps_states ? local.automaton : quotient(local.automaton, bisimilarity(local.automaton)), {}};
  for (const EventId event : local.alphabet) {
    spend(view.automaton.state_count());
    bool matters = false;
    for (const StateId state : view.automaton.states()) {
      matters = matters || view.automaton.next(state, event) != state;
    }
    if (matters) {
      view.events.push_back(event);
    }
  }
  std::vector<Transition> moves = view.automaton.transitions();
  std::erase_if(moves, [&view](Transition move) { return !view.has(move.event); });
  view.automaton = Automaton(view.automaton.state_count(), moves);
  return view;
}

/// Returns the first question. It leads to `yes` if the condition holds.
std::uint32_t add_questions(const Condition& condition, std::vector<Question>& questions) {
  using Kind = Condition::Term::Kind;
  // Read backwards, an operator comes before its right operand, and that before the left one, which leads to it.
  constexpr std::uint32_t right_operand = no_index;
  std::vector<std::pair<std::uint32_t, std::uint32_t>> exits{{Question::yes, Question::no}};
  std::uint32_t first = Question::yes;
  for (auto term = condition.terms.rbegin(); term != condition.terms.rend(); ++term) {
    const std::uint32_t if_so = exits.back().first == right_operand ? first : exits.back().first;
    const std::uint32_t if_not = exits.back().second == right_operand ? first : exits.back().second;
    exits.pop_back();
    if (term->kind == Kind::always) {
      first = if_so;
    } else if (term->kind == Kind::is) {
      first = static_cast<std::uint32_t>(questions.size());
      questions.push_back({term->part, term->state, if_so, if_not});
    } else if (term->kind == Kind::negation) {
      exits.emplace_back(if_not, if_so);
    } else {
      const bool needs_both = term->kind == Kind::conjunction;
      exits.emplace_back(needs_both ? right_operand : if_so, needs_both ? if_not : right_operand);
      exits.emplace_back(if_so, if_not);
    }
  }
  return first;
}

Machine machine_of(const LocalSystems& locals, AgentId agent) {
  Machine machine;
  std::map<PartId, PartId> read_views;
  for (const auto& [holder, rule] : locals.guards) {
    for (const EventId event : holder == agent ? rule.events : Trace()) {
      machine.guards[event].condition = conjunction_of(machine.guards[event].condition, rule.condition);
      for (const PartId view : rule.condition.parts()) {
        read_views[view] = no_part;
      }
    }
  }
  TupleTable seen;
  std::uint64_t cells = 0;
  for (const PartId index : IdRange<PartId>(locals.views.size())) {
    if (locals.views[index].agent != agent) {
      continue;
    }
    const bool is_read = read_views.contains(index);
    View view = view_from(locals.views[index], is_read);
    std::vector<std::uint32_t> key(view.events.begin(), view.events.end());
    key.push_back(no_index);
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
  for (auto& [event, guard] : machine.guards) {
    guard.condition = substituted(guard.condition, [&](const Condition::Term& term) {
      return Condition::is(read_views.at(term.part), term.state);
    });
    guard.first_question = add_questions(guard.condition, machine.questions);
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

Route route_of(const Task& task, EventId event) {
  const AgentSet owners = task.owners(event);
  const AgentSet approvers = task.team.links.approvers(event) & ~owners;
  return {.owners = owners, .approvers = approvers, .listeners = task.team.links[event] & ~(owners | approvers)};
}

} // namespace laconic::emitting
