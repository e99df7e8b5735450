#include "groups.hpp"

#include "../../automata/bisimulation.hpp"
#include "../../automata/budget.hpp"
#include "../../automata/sequences.hpp"
#include "widening.hpp"

namespace laconic {

EventId Group::local(EventId event) const {
  const auto found = std::lower_bound(piece.events.begin(), piece.events.end(), event);
  return found != piece.events.end() && *found == event
             ? id<EventId>(static_cast<std::size_t>(found - piece.events.begin()))
             : no_event;
}

LinkSet Group::cut(const LinkSet& links) const {
  LinkSet inside;
  for (const EventId event : task.events.ids()) {
    for (const AgentId agent : AgentsIn(links[global(event)])) {
      inside.insert(
          {event, agent, has_agent(links.approvers(global(event)), agent) ? Link::Kind::approves : Link::Kind::hears});
    }
  }
  return inside;
}

Groups::Groups(const Task& task) : task_(task), stepper_(task.parts, task.rules, task.events.size()) {
  for (const PartId part : stepper_.piece().parts) {
    chains_.push_back({.base = {.parts = {part}, .events = task.parts[part].alphabet}, .part = part});
  }
  for (const std::uint32_t index : stepper_.piece().clauses) {
    const RuleClause& clause = stepper_.clauses()[index];
    Piece piece{.parts = clause.parts, .clauses = {index}, .events = clause.events};
    for (const PartId part : clause.parts) {
      append(piece.events, task.parts[part].alphabet);
    }
    sort_unique(piece.events);
    chains_.push_back({.base = std::move(piece), .clause = index});
  }
  Piece unused;
  for (const EventId event : task.events.ids()) {
    if (stepper_.parts_with(event).empty()) {
      unused.events.push_back(event);
    }
  }
  if (!unused.events.empty()) {
    chains_.push_back({.base = std::move(unused)});
  }
}

std::string Groups::name(std::size_t index) const {
  const Chain& chain = chains_[index];
  if (chain.clause == no_index) {
    return chain.part == no_part ? "the events that are in no part" : "the part " + task_.parts[chain.part].name;
  }
  std::vector<std::string> named;
  for (const PartId part : chain.base.parts) {
    named.push_back(task_.parts[part].name);
  }
  const std::uint32_t line = task_.rules[stepper_.clauses()[chain.clause].rule].place.line;
  return (line == 0 ? "a rule" : "the rule on line " + std::to_string(line)) +
         (named.empty() ? "" : " about " + listed(named, "and", 4));
}

bool Groups::is_wish(std::size_t index) const {
  const Chain& chain = chains_[index];
  return chain.clause != no_index ? task_.rules[stepper_.clauses()[chain.clause].rule].kind != Rule::Kind::assume
                                  : chain.part != no_part && task_.parts[chain.part].role != Role::plant;
}

std::shared_ptr<const Group> Groups::build(const Piece& piece, std::size_t most_states) {
  std::vector<std::uint32_t> key(piece.parts.begin(), piece.parts.end());
  key.push_back(no_index);
  append(key, piece.clauses);
  key.push_back(no_index);
  append(key, piece.events);
  if (const auto known = built_.find(key); known != built_.end()) {
    return known->second->states.size() <= most_states ? known->second : nullptr;
  }
  // An event of no part never occurs, while one that is only guarded in this piece is free.
  Piece moving = piece;
  std::erase_if(moving.events, [this](EventId event) { return stepper_.parts_with(event).empty(); });
  auto expansion = expand(stepper_.cut_to(std::move(moving)), most_states);
  if (!expansion) {
    return nullptr;
  }
  auto group = std::make_shared<Group>(Group{piece, {}, std::move(expansion->states)});
  Task& task = group->task;
  task.team.agents = task_.team.agents;
  for (const EventId event : piece.events) {
    const EventId local = task.events.add(task_.events[event]);
    task.traits.push_back(task_.traits[event]);
    for (const AgentId owner : AgentsIn(task_.owners(event))) {
      task.team.owned.insert({local, owner});
    }
  }
  for (std::size_t state = 0; state < group->states.size(); ++state) {
    spend(4);
    task.states.add(std::to_string(state));
  }
  for (Transition& move : expansion->transitions) {
    move.event = group->local(move.event);
  }
  set_automaton(task, expansion->transitions);
  return built_[key] = std::move(group);
}

std::shared_ptr<const Group> Groups::build_wider(const Chain& chain, std::size_t most_states) {
  const std::optional<Piece> piece = widened(stepper_, chain.base, chain.levels.back().group->piece);
  return piece ? build(*piece, most_states) : nullptr;
}

const Group* Groups::at(std::size_t index, std::size_t level, std::size_t most_states) {
  Chain& chain = chains_[index];
  while (chain.levels.size() <= level && chain.next_exceeds < most_states) {
    if (auto next = chain.levels.empty() ? build(chain.base, most_states) : build_wider(chain, most_states)) {
      chain.levels.push_back({std::move(next)});
      chain.next_exceeds = 0;
    } else {
      chain.next_exceeds = most_states;
    }
  }
  const Group* group = level < chain.levels.size() ? chain.levels[level].group.get() : nullptr;
  return group != nullptr && group->states.size() <= most_states ? group : nullptr;
}

bool Groups::forbids(std::size_t index, StateId state, EventId event) const {
  const Chain& chain = chains_[index];
  const Group& base = *chain.levels.front().group;
  if (base.task.automaton.enables(state, event)) {
    return false;
  }
  if (chain.clause == no_index) {
    return true;
  }
  // What one of the named parts forbids is for that part's own group to answer for.
  const JointState members = base.states[state];
  const EventId global = base.global(event);
  return std::all_of(base.piece.parts.begin(), base.piece.parts.end(), [&](PartId part) {
    return !task_.parts[part].has_event(global) || stepper_.automaton(part).enables(members[part], global);
  });
}

std::vector<StateId> Groups::base_states(const Chain& chain, const Group& wide) const {
  std::vector<StateId> in_base;
  for (const StateId state : wide.task.automaton.states()) {
    spend(4 + task_.parts.size() / 8);
    in_base.push_back(chain.levels.front().group->states.find(wide.states[state]));
  }
  return in_base;
}

Duties Groups::duties(std::size_t index, std::size_t level, bool under_delay) const {
  const Chain& chain = chains_[index];
  const Group& base = *chain.levels.front().group;
  const Group& wide = *chain.levels[level].group;
  const std::vector<StateId> future_of = under_delay ? bisimilarity(base.task.automaton) : std::vector<StateId>();
  const auto class_in_base = [&](StateId state) { return under_delay ? future_of[state] : state; };
  std::vector<EventSet> refused(base.states.size(), EventSet(wide.piece.events.size()));
  for (const StateId state : base.task.automaton.states()) {
    spend(2 * base.piece.events.size());
    for (const EventId event : base.task.events.ids()) {
      if (forbids(index, state, event)) {
        refused[class_in_base(state)].insert(wide.local(base.global(event)));
      }
    }
  }
  std::vector<StateId> class_of = base_states(chain, wide);
  std::transform(class_of.begin(), class_of.end(), class_of.begin(), class_in_base);
  return {class_of, [class_of, refused = std::move(refused)](StateId state, EventId event) {
            return refused[class_of[state]].contains(event);
          }};
}

const std::vector<Race>& Groups::races(std::size_t index, std::size_t level) {
  Chain& chain = chains_[index];
  if (!chain.levels[level].races) {
    const Group& base = *chain.levels.front().group;
    const Group& wide = *chain.levels[level].group;
    const std::vector<StateId> in_base = base_states(chain, wide);
    const RaceTest races_in_base = race_test(base.task.automaton);
    std::vector<Race> races = find_races(wide.task, [&](StateId state, EventId first, EventId second) {
      const EventId one = base.local(wide.global(first));
      const EventId other = base.local(wide.global(second));
      return one != no_event && other != no_event && races_in_base(in_base[state], one, other);
    });
    for (Race& race : races) {
      race = {wide.global(race.first), wide.global(race.second), race.at};
    }
    chain.levels[level].races = std::move(races);
  }
  return *chain.levels[level].races;
}

std::vector<Clash> Groups::clashes() {
  std::map<std::pair<EventId, EventId>, Clash> by_events;
  for (std::size_t index = 0; index < size(); ++index) {
    const Group* group = at(index);
    for (const Clash& found : group == nullptr ? std::vector<Clash>() : find_clashes(group->task)) {
      const auto events = std::pair(group->global(found.first), group->global(found.second));
      Clash& clash = by_events[events];
      clash = {events.first, events.second, std::min(clash.choice_at, found.choice_at),
               std::min(clash.order_at, found.order_at)};
    }
  }
  std::vector<Clash> all;
  for (const auto& entry : by_events) {
    all.push_back(entry.second);
  }
  return all;
}

} // namespace laconic
