#pragma once

#include "../check/mode.hpp"
#include "../check/parts/subtasks.hpp"
#include "../optimiser/constraint.hpp"

namespace laconic {

/// Translates between a task's links and the optimiser's table of who knows what.
///
/// Each event has a row for the agents that know it. Where approvals can be chosen, each has a second row for its
/// gatekeepers, at the same price: an approval is a link in both rows, and so costs twice as much.
class LinkRows {
public:
  /// Under delay, or with `may_approve`, any controllable event may be approved. Otherwise only the task's own
  /// approvals may stay.
  LinkRows(const Task& task, Mode mode, bool keep_links, bool may_approve = false);
  /// A row of the piece's table, as a row of the whole task's.
  static EventId global_row(const Subtask& piece, std::size_t event_count, EventId row);

  const LinkSpace& space() const { return space_; }
  Knowledge knowledge_of(const LinkSet& links) const;
  LinkSet links_of(const Knowledge& knows) const;
  Link link_of(Link cell) const;

  /// The agents that can refuse the event in some answer.
  AgentSet possible_gatekeepers(EventId event) const;
  /// Adds a constraint that speaks of events. The `event` of a refusal stands for being its gatekeeper.
  void add(Constraint constraint, ConstraintPool& pool) const;
  /// Adds that the two events have a gatekeeper in common.
  void add_race(EventId first, EventId second, Constraint::Basis basis, ConstraintPool& pool) const;
  /// Adds that a gatekeeper knows the event, wherever `knows` has one that does not. Returns whether it has.
  bool reject_deaf_gatekeepers(const Knowledge& knows, ConstraintPool& pool) const;

private:
  bool has_approval_rows() const { return space_.event_count() > event_count_; }
  EventId approval_row(EventId event) const { return id<EventId>(event_count_ + event); }
  /// The row of the event's gatekeepers. The first use of an approval row adds that approving implies knowing.
  EventId gatekeeper_row(EventId event, ConstraintPool& pool) const;
  void add_approval_implies_knowing(EventId event, ConstraintPool& pool) const;

  std::size_t event_count_;
  Mode mode_;
  LinkSpace space_;
};

} // namespace laconic
