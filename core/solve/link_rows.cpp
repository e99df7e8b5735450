#include "link_rows.hpp"

namespace laconic {

LinkRows::LinkRows(const Task& task, Mode mode, bool keep_links, bool may_approve)
    : event_count_(task.events.size()), mode_(mode) {
  const Team& team = task.team;
  may_approve = may_approve || mode.delay;
  bool approvals = may_approve;
  for (const EventId event : task.events.ids()) {
    approvals = approvals || team.links.approvers(event) != 0;
    space_.owned.push_back(task.owners(event));
  }
  for (const EventId event : IdRange<EventId>(approvals ? event_count_ : 0)) {
    space_.owned.push_back(task.owners(event));
  }
  space_.agent_count = team.agents.size();
  space_.given = knowledge_of(team.links);
  space_.fixed = keep_links ? space_.given : space_.owned;
  space_.open.resize(space_.event_count());
  space_.banned.resize(space_.event_count());
  space_.avoided.resize(space_.event_count());
  for (const EventId event : task.events.ids()) {
    space_.banned[event] = team.forbidden[event] & ~space_.fixed[event];
    space_.open[event] = team.everyone() & ~space_.fixed[event] & ~space_.banned[event];
    if (approvals && !task.traits[event].uncontrollable) {
      // A forbidden approval is ruled out through the first row, so that each ban is one link to blame.
      space_.open[approval_row(event)] =
          (may_approve ? team.everyone() : team.links.approvers(event)) & ~space_.fixed[approval_row(event)];
      // Two messages are simpler to build than one handshake.
      space_.avoided[approval_row(event)] = space_.open[approval_row(event)];
    }
  }
  space_.prices = team.costs;
  for (const auto& [link, price] : approvals ? team.costs : std::map<Link, Cost>()) {
    space_.prices[{approval_row(link.event), link.agent}] = price;
  }
}

EventId LinkRows::global_row(const Subtask& piece, std::size_t event_count, EventId row) {
  const std::size_t own_count = piece.task.events.size();
  return row < own_count ? piece.global(row) : id<EventId>(event_count + piece.global(id<EventId>(row - own_count)));
}

Knowledge LinkRows::knowledge_of(const LinkSet& links) const {
  Knowledge knows = space_.owned;
  for (const EventId event : IdRange<EventId>(event_count_)) {
    knows[event] |= links[event];
    if (has_approval_rows()) {
      knows[approval_row(event)] |= links.approvers(event);
    }
  }
  return knows;
}

Link LinkRows::link_of(Link cell) const {
  return cell.event < event_count_ ? cell
                                   : Link{id<EventId>(cell.event - event_count_), cell.agent, Link::Kind::approves};
}

LinkSet LinkRows::links_of(const Knowledge& knows) const {
  LinkSet links;
  for (const EventId row : space_.events()) {
    for (const AgentId agent : AgentsIn(knows[row] & ~space_.owned[row])) {
      links.insert(link_of({row, agent}));
    }
  }
  return links;
}

AgentSet LinkRows::possible_gatekeepers(EventId event) const {
  if (mode_.listeners_veto()) {
    return space_.fixed[event] | space_.open[event] | space_.banned[event];
  }
  return has_approval_rows() ? space_.fixed[approval_row(event)] | space_.open[approval_row(event)]
                             : space_.owned[event];
}

void LinkRows::add_approval_implies_knowing(EventId event, ConstraintPool& pool) const {
  for (const AgentId agent : AgentsIn(space_.open[approval_row(event)] & ~space_.fixed[event])) {
    pool.add({.kind = Constraint::Kind::change,
              .clues = {{event, only(agent)}},
              .culprits = {{approval_row(event), only(agent)}}});
  }
}

EventId LinkRows::gatekeeper_row(EventId event, ConstraintPool& pool) const {
  if (mode_.listeners_veto() || !has_approval_rows()) {
    return event;
  }
  add_approval_implies_knowing(event, pool);
  return approval_row(event);
}

void LinkRows::add(Constraint constraint, ConstraintPool& pool) const {
  if (constraint.kind == Constraint::Kind::refusal) {
    constraint.event = gatekeeper_row(constraint.event, pool);
  }
  pool.add(std::move(constraint));
}

void LinkRows::add_race(EventId first, EventId second, Constraint::Basis basis, ConstraintPool& pool) const {
  const EventId first_row = gatekeeper_row(first, pool);
  Constraint constraint = someone_knows_both(first_row, gatekeeper_row(second, pool),
                                             possible_gatekeepers(first) & possible_gatekeepers(second));
  constraint.basis = basis;
  pool.add(std::move(constraint));
}

bool LinkRows::reject_deaf_gatekeepers(const Knowledge& knows, ConstraintPool& pool) const {
  bool found = false;
  for (const EventId event : IdRange<EventId>(has_approval_rows() ? event_count_ : 0)) {
    if ((knows[approval_row(event)] & ~knows[event]) != 0) {
      add_approval_implies_knowing(event, pool);
      found = true;
    }
  }
  return found;
}

} // namespace laconic
