#pragma once

#include "../automata/projection.hpp"
#include "../automata/subsets.hpp"
#include "mode.hpp"

#include <memory>

namespace laconic {

/// What one alphabet shows of a task. Each part is computed when first asked for.
class AgentView {
public:
  AgentView(const Automaton& task, EventSet alphabet) : task_(task), alphabet_(std::move(alphabet)) {}

  /// The local task with its bisimilar states merged.
  struct Reduction {
    std::vector<StateId> block_of;
    Automaton automaton;
    Automaton enabled;
  };

  const EventSet& alphabet() const { return alphabet_; }
  const Projection& projection() { return projection_ ? *projection_ : projection_.emplace(project(task_, alphabet_)); }
  /// One edge for each event that a local state enables.
  const Automaton& enabled() { return enabled_ ? *enabled_ : enabled_.emplace(enabled_events(projection().automaton)); }
  bool class_enables(StateId task_state, EventId event) {
    return enabled().enables(projection().class_of[task_state], event);
  }
  const Reduction& reduction();
  /// DC4: the local task is bisimilar to a deterministic one.
  bool is_determinate();
  /// The events that lead from one local state to two that are not bisimilar.
  EventSet splitting_events();
  Subsets& observer();

private:
  const Automaton& task_;
  EventSet alphabet_;
  std::optional<Projection> projection_;
  std::optional<Automaton> enabled_;
  std::optional<Reduction> reduction_;
  std::optional<bool> determinate_;
  std::optional<Subsets> observer_;
};

/// Every agent's view under one set of links. The task must outlive it.
class AgentViews {
public:
  AgentViews(const Task& task, const LinkSet& links, Mode mode = {});

  /// Shares the view of each agent whose alphabet stays the same.
  AgentViews with_links(const LinkSet& links) const;
  AgentViews with_mode(Mode mode) const;

  const Task& task() const { return *task_; }
  const LinkSet& links() const { return links_; }
  Mode mode() const { return mode_; }
  AgentView& operator[](AgentId agent) const { return *views_[agent]; }
  AgentSet knowers(EventId event) const { return task_->knowers(event, links_); }
  AgentSet gatekeepers(EventId event) const { return laconic::gatekeepers(*task_, links_, mode_, event); }

private:
  const Task* task_;
  LinkSet links_;
  Mode mode_;
  std::vector<std::shared_ptr<AgentView>> views_;
};

} // namespace laconic
