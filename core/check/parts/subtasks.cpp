#include "subtasks.hpp"

#include "../../automata/disjoint_sets.hpp"
#include "../../task/renumbering.hpp"

namespace laconic {

Subtask::Subtask(const Task& whole, Piece its_piece) : piece(std::move(its_piece)) {
  for (const EventId event : piece.events) {
    const EventId own = task.events.add(whole.events[event]);
    task.traits.push_back(whole.traits[event]);
    const auto& costs = whole.team.costs;
    for (auto at = costs.lower_bound({event, AgentId{0}}); at != costs.end() && at->first.event == event; ++at) {
      task.team.costs[{own, at->first.agent}] = at->second;
    }
  }
  task.team.agents = whole.team.agents;
  for (const auto set : {&Team::owned, &Team::links, &Team::forbidden}) {
    task.team.*set = cut(whole.team.*set);
  }
}

EventId Subtask::local(EventId event) const { return position_in(piece.events, event); }

LinkSet Subtask::cut(const LinkSet& links) const {
  LinkSet inside;
  for (const EventId event : task.events.ids()) {
    for (const AgentId agent : AgentsIn(links[global(event)])) {
      inside.insert(
          {event, agent, has_agent(links.approvers(global(event)), agent) ? Link::Kind::approves : Link::Kind::hears});
    }
  }
  return inside;
}

Witness Subtask::global(Witness witness) const {
  witness.trace = global(std::move(witness.trace));
  for (EventId* event : {&witness.event, &witness.race_first, &witness.race_second}) {
    *event = global(*event);
  }
  for (Happening& step : witness.schedule) {
    step.event = global(step.event);
  }
  return witness;
}

Automaton Subtask::global(const Automaton& automaton) const {
  std::vector<Transition> moves = automaton.transitions();
  for (Transition& move : moves) {
    move.event = global(move.event);
  }
  return {automaton.state_count(), moves};
}

std::vector<Subtask> independent_pieces(const Task& task) {
  DisjointSets<PartId> sets(task.parts.size());
  std::vector<PartId> part_with(task.events.size(), no_part);
  for (const PartId part : IdRange<PartId>(task.parts.size())) {
    for (const EventId event : task.parts[part].alphabet) {
      part_with[event] = part_with[event] == no_part ? part : sets.join(part, part_with[event]);
    }
  }
  std::vector<PartId> part_of_rule;
  for (const Rule& rule : task.rules) {
    std::vector<PartId> tied = rule.condition.parts();
    for (const EventId event : rule.events) {
      tied.push_back(part_with[event]);
    }
    std::erase(tied, no_part);
    for (const PartId part : tied) {
      sets.join(part, tied.front());
    }
    part_of_rule.push_back(tied.empty() ? PartId{0} : tied.front());
  }

  std::vector<Piece> pieces;
  const std::vector<PartId> piece_of = std::move(sets).numbered();
  for (const PartId part : IdRange<PartId>(task.parts.size())) {
    (piece_of[part] == pieces.size() ? pieces.emplace_back() : pieces[piece_of[part]]).parts.push_back(part);
  }
  for (const EventId event : task.events.ids()) {
    pieces[part_with[event] == no_part ? PartId{0} : piece_of[part_with[event]]].events.push_back(event);
  }
  std::vector<Subtask> subtasks;
  for (Piece& piece : pieces) {
    Subtask& subtask = subtasks.emplace_back(task, std::move(piece));
    for (const PartId part : subtask.piece.parts) {
      subtask.task.parts.push_back(renumbered(task.parts[part], [&](EventId event) { return subtask.local(event); }));
    }
  }
  for (std::size_t index = 0; index < task.rules.size(); ++index) {
    Subtask& subtask = subtasks[piece_of[part_of_rule[index]]];
    subtask.task.rules.push_back(renumbered(
        task.rules[index], [&](EventId event) { return subtask.local(event); },
        [&](PartId part) { return position_in(subtask.piece.parts, part); }));
  }
  return subtasks;
}

} // namespace laconic
