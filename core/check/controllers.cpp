#include "controllers.hpp"

#include "../automata/reduction.hpp"
#include "../system/evaluator.hpp"
#include "../task/product.hpp"
#include "judge.hpp"
#include "local_systems.hpp"

namespace laconic {
namespace {

class ControllerMaker {
public:
  ControllerMaker(const Task& task, Mode mode, AgentId agent)
      : task_(task), mode_(mode), agent_(agent), plants_(plants_beside(task, mode, agent)) {}

  /// A view that a guard or an update reads stays as it is, and one that never has to refuse is left out.
  LocalSystems from(const LocalSystems& locals) const {
    std::vector<PartId> read;
    for (const LocalSystems::Guard& guard : locals.guards) {
      append(read, guard.rule.condition.parts());
    }
    for (const PartId index : IdRange<PartId>(locals.views.size())) {
      const LocalTask& view = locals.views[index];
      for (const Part::Update& update : view.updates) {
        append(read, update.value.parts());
      }
      if (!view.updates.empty() || view.initial != Automaton::initial) {
        read.push_back(index);
      }
    }
    LocalSystems small{.guards = locals.guards};
    std::vector<PartId> new_id;
    for (const LocalTask& view : locals.views) {
      const bool is_read = contains(read, new_id.size());
      new_id.push_back(id<PartId>(small.views.size()));
      if (const std::vector<EventSet> refusals = is_read ? std::vector<EventSet>() : refusals_of(view); is_read) {
        small.views.push_back(view);
      } else if (!std::all_of(refusals.begin(), refusals.end(), std::mem_fn(&EventSet::empty))) {
        small.views.push_back(with_automaton(view, reduced(view.automaton, refusals)));
      }
    }
    small.renumber_views([&](PartId view) { return new_id[view]; });
    if (small.views.empty()) {
      LocalTask free{.automaton = {},
                     .alphabet = task_.alphabet(agent_, task_.team.links).elements(),
                     .members = {},
                     .agent = agent_,
                     .title = locals.views.front().title.empty() ? "" : "the events that nothing holds back"};
      std::vector<Transition> loops;
      for (const EventId event : free.alphabet) {
        loops.push_back({Automaton::initial, event, Automaton::initial});
      }
      small.views.push_back(with_automaton(std::move(free), {1, loops}));
    }
    return small;
  }

private:
  static LocalTask with_automaton(LocalTask view, Automaton automaton) {
    view.automaton = std::move(automaton);
    view.members.assign(view.automaton.state_count(), {});
    view.marked.assign(view.automaton.state_count(), true);
    view.state_names.clear();
    for (const StateId state : view.automaton.states()) {
      view.state_names.push_back("c" + std::to_string(state));
    }
    return view;
  }

  /// For each state of the view, the events that it lacks, that the agent can refuse, and that the plants may allow.
  std::vector<EventSet> refusals_of(const LocalTask& view) const {
    std::vector<Part> near;
    for (const PartId plant : plants_) {
      if (const Part& part = task_.parts[plant];
          std::find_first_of(part.alphabet.begin(), part.alphabet.end(), view.alphabet.begin(), view.alphabet.end()) !=
              part.alphabet.end() &&
          std::none_of(part.updates.begin(), part.updates.end(), std::mem_fn(&Part::Update::reads_others))) {
        near.push_back(part);
      }
    }
    std::optional<std::vector<EventSet>> refusals = refusals_beside(near, view, Judge::largest_group);
    return refusals ? std::move(*refusals) : refusals_beside({}, view, SIZE_MAX).value();
  }

  std::optional<std::vector<EventSet>> refusals_beside(std::span<const Part> plants, const LocalTask& view,
                                                       std::size_t most_states) const {
    System system = system_of(plants, {}, task_.events.size());
    system.add_borrowed(view.automaton, view.alphabet);
    const Evaluator both(std::move(system));
    const Evaluator plants_alone = both.cut_to({.parts = all_ids<PartId>(plants.size()), .events = view.alphabet});
    const std::optional<Expansion> all = expand(both, most_states);
    if (!all) {
      return std::nullopt;
    }
    std::vector<EventSet> refusals(view.automaton.state_count(), EventSet(task_.events.size()));
    for (const StateId state : IdRange<StateId>(all->states.size())) {
      spend(view.alphabet.size());
      const JointState members = all->states[state];
      for (const EventId event : view.alphabet) {
        if (has_agent(gatekeepers(task_, task_.team.links, mode_, event), agent_) &&
            !view.automaton.enables(members.back(), event) && plants_alone.enables(members, event)) {
          refusals[members.back()].insert(event);
        }
      }
    }
    return refusals;
  }

  const Task& task_;
  Mode mode_;
  AgentId agent_;
  std::vector<PartId> plants_;
};

std::size_t state_count(const LocalSystems& locals) {
  std::size_t count = 0;
  for (const LocalTask& view : locals.views) {
    count += view.automaton.state_count();
  }
  return count;
}

} // namespace

std::vector<PartId> plants_beside(const Task& task, Mode mode, AgentId agent) {
  std::vector<PartId> plants = all_ids<PartId>(task.parts.size());
  std::erase_if(plants, [&](PartId index) {
    const Part& part = task.parts[index];
    const auto is_own = [&](EventId event) { return has_agent(task.owners(event), agent); };
    return part.role != Role::plant ||
           !(mode.trust_plants || std::all_of(part.alphabet.begin(), part.alphabet.end(), is_own));
  });
  return plants;
}

LocalSystems small_controllers(const Task& task, Mode mode, AgentSet agents) {
  constexpr std::size_t largest_product = 60'000;
  constexpr std::uint64_t work_for_one_automaton = 50'000'000;
  mode.observer = true;
  mode = effective_mode(task, mode);
  const std::unique_ptr<Judge> judge = judge_of(task, mode);
  std::optional<Task> product;
  within_work(work_for_one_automaton,
              [&] { product = task.parts.size() > 1 ? multiplied_out(task, largest_product) : std::nullopt; });
  LocalSystems all;
  for (const AgentId agent : AgentsIn(agents)) {
    const ControllerMaker maker(task, mode, agent);
    LocalSystems own = maker.from(judge->local_systems(only(agent)));
    // Where the product is at hand, one automaton may have fewer states than all the views together.
    within_work(work_for_one_automaton, [&] {
      if (product) {
        LocalTask whole = local_task(AgentViews(*product, task.team.links, mode), agent);
        whole.title = "the whole task";
        whole.parts = all_ids<PartId>(task.parts.size());
        if (LocalSystems single = maker.from({{std::move(whole)}}); state_count(single) <= state_count(own)) {
          own = std::move(single);
        }
      }
    });
    own.renumber_views([&](PartId view) { return id<PartId>(view + all.views.size()); });
    append(all.guards, own.guards);
    append(all.views, own.views);
  }
  return all;
}

} // namespace laconic
