#include "group_views.hpp"

#include "../../automata/budget.hpp"

namespace laconic {
namespace {

class ViewMaker {
public:
  ViewMaker(Groups& groups, const LinkSet& links, AgentId agent, LocalSystems& locals)
      : groups_(groups), task_(groups.task()), links_(links), agent_(agent), locals_(locals),
        first_(locals.views.size()) {}

  void add_view(const ViewSource& source) {
    const std::vector<EventId>& events = source.group->piece.events;
    const auto is_known = [this](EventId event) { return has_agent(task_.knowers(event, links_), agent_); };
    if (!source.is_kept && std::none_of(events.begin(), events.end(), is_known)) {
      return;
    }
    LocalTask view = observer_of(*source.group);
    if (source.is_kept || view.automaton.transition_count() < view.automaton.state_count() * view.alphabet.size()) {
      keep(std::move(view), *source.group, source.name);
    }
  }

  void add_guards(std::size_t index, Mode mode) {
    const Tracking& tracking = *groups_.tracking(index);
    std::vector<EventId> events = has_agent(tracking.trackers(task_, links_), agent_) ? tracking.guarded : Trace();
    std::erase_if(events, [&](EventId event) { return !has_agent(gatekeepers(task_, links_, mode, event), agent_); });
    const RuleClause& clause = groups_.clause(index);
    // An invariant is about the state after the event, which differs from one event to the next.
    while (!events.empty()) {
      const auto end = clause.is_invariant ? events.begin() + 1 : events.end();
      const EventId event = clause.is_invariant ? events.front() : no_event;
      const auto in_views = [&](const Condition::Term& term) { return is_in(term.part, term.state, event); };
      locals_.guards.push_back(
          {agent_, {Rule::Kind::guard, {events.begin(), end}, substituted(condition_of(clause), in_views), {}}});
      events.erase(events.begin(), end);
    }
  }

private:
  /// The view in which the agent tracks one part, and the part's state in each of its states.
  struct Mirror {
    PartId view;
    std::vector<StateId> states;
  };

  LocalTask observer_of(const Group& group) const {
    return local_task(AgentViews(group.task, group.cut(links_), {.observer = true}), agent_);
  }

  /// Returns its index, or that of an equal view which the agent has already.
  std::size_t keep(LocalTask view, const Group& group, const std::string& name) {
    view.title = name;
    view.parts = group.piece.parts;
    view.automaton = group.global(view.automaton);
    view.alphabet = group.global(view.alphabet);
    for (std::size_t index = first_; index < locals_.views.size(); ++index) {
      const LocalTask& other = locals_.views[index];
      if (other.alphabet == view.alphabet && other.automaton.transitions() == view.automaton.transitions()) {
        return index;
      }
    }
    name_states(view, group);
    locals_.views.push_back(std::move(view));
    return locals_.views.size() - 1;
  }

  /// Names each state after its first member, as for a plain task, and drops the members.
  void name_states(LocalTask& view, const Group& group) const {
    constexpr std::size_t longest_joined_name = 60;
    for (std::vector<StateId>& members : view.members) {
      spend(10 + members.size());
      const JointState first = group.states[members.front()];
      std::string name;
      for (const PartId part : view.parts) {
        name += (name.empty() ? "" : ".") + task_.parts[part].states.text(first[part]);
      }
      const bool is_readable = !name.empty() && (name.size() <= longest_joined_name || task_.parts.size() == 1);
      view.state_names.push_back((is_readable ? name : "q" + std::to_string(members.front())) +
                                 (members.size() > 1 ? "+" : ""));
      view.marked.push_back(std::any_of(members.begin(), members.end(), [&](StateId state) {
        const JointState of = group.states[state];
        return std::all_of(view.parts.begin(), view.parts.end(),
                           [&](PartId part) { return task_.parts[part].marked[of[part]]; });
      }));
      members = {};
    }
  }

  const Mirror& mirror_of(PartId part) {
    if (!mirrors_.contains(part)) {
      const Group& group = groups_.built(part, 0);
      LocalTask view = observer_of(group);
      std::vector<StateId> states;
      for (const std::vector<StateId>& members : view.members) {
        states.push_back(group.states[members.front()][part]);
      }
      mirrors_[part] = {id<PartId>(keep(std::move(view), group, groups_.name(part))), std::move(states)};
    }
    return mirrors_[part];
  }

  /// That the part is in `wanted`; after `event`, if that is one.
  Condition is_in(PartId part, StateId wanted, EventId event) {
    const Mirror& mirror = mirror_of(part);
    Condition condition = Condition::constant(false);
    for (const StateId state : IdRange<StateId>(mirror.states.size())) {
      const StateId moved = groups_.evaluator().automaton(part).next(mirror.states[state], event);
      if ((moved == no_state ? mirror.states[state] : moved) == wanted) {
        condition = disjunction_of(std::move(condition), Condition::is(mirror.view, state));
      }
    }
    return condition;
  }

  Groups& groups_;
  const Task& task_;
  const LinkSet& links_;
  AgentId agent_;
  LocalSystems& locals_;
  std::size_t first_;
  std::map<PartId, Mirror> mirrors_;
};

} // namespace

void add_views(Groups& groups, const std::vector<ViewSource>& sources, const LinkSet& links, Mode mode, AgentId agent,
               LocalSystems& locals) {
  ViewMaker maker(groups, links, agent, locals);
  for (const ViewSource& source : sources) {
    if (source.group != nullptr) {
      maker.add_view(source);
    } else {
      maker.add_guards(source.index, mode);
    }
  }
}

} // namespace laconic
