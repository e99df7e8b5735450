#include "machines.hpp"

#include "../automata/bisimulation.hpp"
#include "../automata/budget.hpp"
#include "../automata/limits.hpp"
#include "../check/local_tasks.hpp"

namespace laconic::emitting {
namespace {

constexpr Limit table_cells{10'000'000, "10 million cells in an agent's tables"};

View minimised(const LocalTask& local) {
  View view{quotient(local.automaton, bisimilarity(local.automaton)), {}};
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

Machine machine_from(const std::vector<LocalTask>& locals) {
  Machine machine;
  TupleTable seen;
  std::uint64_t cells = 0;
  for (const LocalTask& local : locals) {
    View view = minimised(local);
    std::vector<std::uint32_t> key(view.events.begin(), view.events.end());
    key.push_back(no_index);
    for (const Transition move : view.automaton.transitions()) {
      key.insert(key.end(), {move.source, move.event, move.target});
    }
    if (!view.events.empty() && seen.intern(key).is_new) {
      cells += std::uint64_t{view.automaton.state_count()} * view.events.size();
      table_cells.enforce(cells, "a local task");
      machine.push_back(std::move(view));
    }
  }
  return machine;
}

} // namespace

std::vector<Machine> machines_of(const Task& task) {
  std::vector<std::vector<LocalTask>> locals(task.team.agents.size());
  for (LocalTask& local : local_tasks(task, {.observer = true, .delay = true}, task.team.everyone())) {
    locals[local.agent].push_back(std::move(local));
  }
  std::vector<Machine> machines(locals.size());
  std::transform(locals.begin(), locals.end(), machines.begin(), machine_from);
  return machines;
}

Route route_of(const Task& task, EventId event) {
  const AgentSet owners = task.owners(event);
  const AgentSet approvers = task.team.links.approvers(event) & ~owners;
  return {.owners = owners, .approvers = approvers, .listeners = task.team.links[event] & ~(owners | approvers)};
}

} // namespace laconic::emitting
