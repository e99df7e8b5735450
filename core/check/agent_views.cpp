#include "agent_views.hpp"

#include "../automata/bisimulation.hpp"

namespace laconic {

const AgentView::Reduction& AgentView::reduction() {
  if (!reduction_) {
    Reduction made;
    made.block_of = bisimilarity(projection().automaton);
    made.automaton = quotient(projection().automaton, made.block_of);
    made.enabled = enabled_events(made.automaton);
    reduction_ = std::move(made);
  }
  return *reduction_;
}

bool AgentView::is_determinate() {
  if (!determinate_) {
    determinate_ = projection().automaton.is_deterministic() || reduction().automaton.is_deterministic();
  }
  return *determinate_;
}

EventSet AgentView::splitting_events() {
  EventSet events = alphabet_;
  events.clear();
  if (!is_determinate()) {
    const Automaton& reduced = reduction().automaton;
    for (const StateId state : reduced.states()) {
      const auto edges = reduced.edges(state);
      for (std::size_t index = 1; index < edges.size(); ++index) {
        if (edges[index].event == edges[index - 1].event) {
          events.insert(edges[index].event);
        }
      }
    }
  }
  return events;
}

Subsets& AgentView::observer() {
  if (!observer_) {
    observer_.emplace(task_, alphabet_);
  }
  return *observer_;
}

AgentViews::AgentViews(const Task& task, const LinkSet& links, Mode mode)
    : task_(&task), links_(links), mode_(effective_mode(task, mode)) {
  if (task.states.size() == 0) {
    refuse({}, "this needs the task as one automaton, and it is in parts", "multiply it out first");
  }
  for (const AgentId agent : task.agents()) {
    views_.push_back(std::make_shared<AgentView>(task.automaton, task.alphabet(agent, links)));
  }
}

AgentViews AgentViews::with_links(const LinkSet& links) const {
  AgentViews changed = *this;
  changed.links_ = links;
  AgentSet affected = 0;
  for (const EventId event : task_->events.ids()) {
    affected |= links[event] ^ links_[event];
  }
  for (const AgentId agent : AgentsIn(affected)) {
    changed.views_[agent] = std::make_shared<AgentView>(task_->automaton, task_->alphabet(agent, links));
  }
  return changed;
}

AgentViews AgentViews::with_mode(Mode mode) const {
  AgentViews changed = *this;
  changed.mode_ = effective_mode(*task_, mode);
  return changed;
}

} // namespace laconic
