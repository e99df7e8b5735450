#include "group_views.hpp"

#include "../../automata/budget.hpp"

namespace laconic {
namespace {

bool allows_everything(const LocalTask& view) {
  return view.automaton.transition_count() == view.automaton.state_count() * view.alphabet.size();
}

/// Names each state after its first member, as for a plain task, and drops the members.
template <class Name, class IsMarked> void name_states(LocalTask& view, Name name_of, IsMarked is_marked) {
  for (const std::vector<StateId>& members : view.members) {
    spend(10 + members.size());
    view.state_names.push_back(name_of(members.front()) + (members.size() > 1 ? "+" : ""));
    view.marked.push_back(std::any_of(members.begin(), members.end(), is_marked));
  }
  view.members.assign(view.members.size(), {});
}

LocalTask view_of_group(const Task& task, const LinkSet& links, const NamedGroup& named, AgentId agent) {
  const Group& group = *named.group;
  const std::vector<PartId>& parts = group.piece.parts;
  LocalTask view = local_task(AgentViews(group.task, group.cut(links), {.observer = true}), agent);
  view.title = named.name;
  view.parts = parts;
  const auto name_of = [&](StateId state) {
    const JointState members = group.states[state];
    std::string name;
    for (const PartId part : parts) {
      name += (name.empty() ? "" : ".") + task.parts[part].states.text(members[part]);
    }
    return name.empty() || name.size() > 60 ? "q" + std::to_string(state) : name;
  };
  name_states(view, name_of, [&](StateId state) {
    const JointState members = group.states[state];
    return std::all_of(parts.begin(), parts.end(), [&](PartId part) { return task.parts[part].marked[members[part]]; });
  });
  std::vector<Transition> transitions = view.automaton.transitions();
  for (Transition& move : transitions) {
    move.event = group.global(move.event);
  }
  view.automaton = Automaton(view.automaton.state_count(), transitions);
  std::transform(view.alphabet.begin(), view.alphabet.end(), view.alphabet.begin(),
                 [&group](EventId event) { return group.global(event); });
  return view;
}

/// One state that allows each of the events.
LocalTask free_view(AgentId agent, const std::vector<EventId>& events) {
  std::vector<Transition> loops;
  for (const EventId event : events) {
    loops.push_back({Automaton::initial, event, Automaton::initial});
  }
  return {Automaton(1, loops), events, {{}}, agent, "the events that nothing holds back", {}, {"any"}, {true}};
}

} // namespace

std::vector<LocalTask> views_of_groups(const Task& task, const LinkSet& links, const std::vector<NamedGroup>& groups,
                                       AgentSet agents) {
  std::vector<LocalTask> views;
  for (const AgentId agent : AgentsIn(agents)) {
    const EventSet known = task.alphabet(agent, links);
    EventSet uncovered = known;
    const std::size_t first = views.size();
    for (const NamedGroup& named : groups) {
      const std::vector<EventId>& events = named.group->piece.events;
      if (std::none_of(events.begin(), events.end(), [&known](EventId event) { return known.contains(event); })) {
        continue;
      }
      LocalTask view = view_of_group(task, links, named, agent);
      const auto is_same = [&view](const LocalTask& other) {
        return other.alphabet == view.alphabet && other.automaton.transitions() == view.automaton.transitions();
      };
      if (!allows_everything(view) && std::none_of(views.data() + first, views.data() + views.size(), is_same)) {
        for (const EventId event : view.alphabet) {
          uncovered.erase(event);
        }
        views.push_back(std::move(view));
      }
    }
    if (!uncovered.empty() || views.size() == first) {
      views.push_back(free_view(agent, uncovered.elements()));
    }
  }
  return views;
}

std::vector<LocalTask> views_of_product(const Task& task, const Task& product, const LinkSet& links, AgentSet agents) {
  const AgentViews all(product, links, {.observer = true});
  std::vector<LocalTask> views;
  for (const AgentId agent : AgentsIn(agents)) {
    LocalTask& view = views.emplace_back(local_task(all, agent));
    view.title = "the whole task";
    for (const PartId part : IdRange<PartId>(task.parts.size())) {
      view.parts.push_back(part);
    }
    name_states(
        view, [&](StateId state) { return product.states.text(state); },
        [&](StateId state) { return product.marked[state]; });
  }
  return views;
}

} // namespace laconic
