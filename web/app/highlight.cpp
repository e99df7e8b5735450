#include "highlight.hpp"

#include "core/automata/search_tree.hpp"
#include "core/automata/sequences.hpp"

namespace laconic::web {
namespace {

std::vector<StateId> local_states_of(const LocalTask& local, StateId task_state) {
  std::vector<StateId> found;
  for (const StateId state : local.automaton.states()) {
    if (std::binary_search(local.members[state].begin(), local.members[state].end(), task_state)) {
      found.push_back(state);
    }
  }
  return found;
}

Tone tone_of(Witness::Kind kind) {
  switch (kind) {
  case Witness::Kind::blocked:
    return Tone::warning;
  case Witness::Kind::extra:
  case Witness::Kind::stuck:
    break;
  }
  return Tone::danger;
}

} // namespace

Highlight::Highlight(const Task& task, const Cause& cause) : task_(&task) {
  if (task.in_parts()) {
    add_in_parts(cause);
  } else {
    std::visit([this](const auto& reason) { this->add(reason); }, cause);
  }
}

void Highlight::add_in_parts(const Cause& cause) {
  if (const auto* pair = std::get_if<Clash>(&cause)) {
    events_ = {pair->first, pair->second};
    parts_ = parts_with_events(*task_, pair->first, pair->second);
  } else if (const auto* witness = std::get_if<Witness>(&cause)) {
    part_states_ = initial_part_states(*task_);
    for (const EventId event : witness->trace) {
      part_states_ = parts_after(*task_, part_states_, event);
    }
    events_ = {witness->event};
    event_tone_ = tone_of(witness->kind);
    parts_ = objections_to(*task_, part_states_, witness->event);
    parts_ = parts_.empty() ? parts_with_event(*task_, witness->event) : parts_;
  }
}

Highlight::Highlight(const Task& task, const Step& step) : task_(&task) {
  if (step.witness) {
    *this = Highlight(task, Cause(*step.witness));
  } else if (step.kind == Step::Kind::branch && !task.in_parts()) {
    paths_ = {{step.state, branch_to(step.state, step.sibling, step.common), Tone::second},
              {step.state, branch_to(step.state, step.subject.event, step.common), Tone::accent}};
    states_ = {{step.state, Tone::accent}};
  } else if (step.kind == Step::Kind::bound || step.subject.event != no_event) {
    events_ = step.kind == Step::Kind::bound ? step.events : std::vector{step.subject.event};
    event_tone_ = step.kind == Step::Kind::drop ? Tone::warning : Tone::accent;
    if (task.in_parts() && !events_.empty()) {
      parts_ = step.pairs.empty() ? parts_with_event(task, events_.front())
                                  : parts_with_events(task, step.pairs.front().first, step.pairs.front().second);
    }
  }
}

Trace Highlight::branch_to(StateId start, EventId first, EventId goal) const {
  constexpr std::size_t most_visited = 5000;
  const Automaton& automaton = task_->automaton;
  SearchTree tree;
  tree.reach({automaton.next(start, first)});
  for (std::uint32_t node = 0; first != goal && node < tree.size() && node < most_visited; ++node) {
    for (const Edge edge : automaton.edges(id<StateId>(tree.key(node)[0]))) {
      if (edge.event == goal) {
        return joined(joined({first}, tree.trace(node)), {goal});
      }
      tree.reach({edge.target}, node, edge.event);
    }
  }
  return {first};
}

void Highlight::add(const Clash& pair) {
  const StateId state = pair.choice_at != no_state ? pair.choice_at : pair.order_at;
  const bool first_leads = task_->automaton.enables(state, pair.first);
  for (const auto& [events, tone] :
       {std::pair(Trace{pair.second, pair.first}, first_leads ? Tone::second : Tone::accent),
        std::pair(Trace{pair.first, pair.second}, Tone::accent)}) {
    if (task_->automaton.enables(state, events.front())) {
      paths_.push_back({state, events, tone});
    }
  }
  states_ = {{state, Tone::accent}};
}

void Highlight::add(const Dc3Tuple& tuple) {
  paths_ = {{tuple.state, tuple.second, Tone::second}, {tuple.state, tuple.first, Tone::accent}};
  states_ = {{tuple.state, Tone::accent}};
}

void Highlight::add(const Dc4Tuple& tuple) {
  paths_ = {{tuple.state, joined(tuple.second, {tuple.event}), Tone::second},
            {tuple.state, joined(tuple.first, {tuple.event}), Tone::accent}};
  states_ = {{tuple.state, Tone::accent}};
}

void Highlight::add(const Dc4Merge& merge) {
  paths_ = {{merge.other, {merge.event}, Tone::second}, {merge.one, {merge.event}, Tone::accent}};
  states_ = {{merge.other, Tone::second}, {merge.one, Tone::accent}};
}

void Highlight::add(const Witness& witness) {
  const StateId end = task_->automaton.after(Automaton::initial, witness.trace);
  const Tone tone = tone_of(witness.kind);
  paths_ = {{Automaton::initial, witness.trace, Tone::accent}, {end, {witness.event}, tone}};
  states_ = {{end, tone}};
}

std::vector<StateId> Highlight::focus() const {
  std::vector<StateId> states = focus_;
  for (const Path& path : paths_) {
    StateId state = path.start;
    for (std::size_t index = 0; state != no_state; ++index) {
      states.push_back(state);
      state = index < path.events.size() ? task_->automaton.next(state, path.events[index]) : no_state;
    }
  }
  if (states.empty() && !events_.empty()) {
    for (const StateId state : task_->automaton.states()) {
      if (task_->automaton.enables(state, events_.front())) {
        return {state};
      }
    }
  }
  return states;
}

std::vector<StateId> Highlight::focus(const LocalTask& local) const {
  std::vector<StateId> states;
  for (const auto& lit : states_) {
    append(states, local_states_of(local, lit.first));
  }
  return states;
}

void Highlight::light(Diagram& task_diagram) const {
  for (const Path& path : paths_) {
    light_trace(task_diagram, task_->automaton, {path.start}, path.events, path.tone);
  }
  for (const auto& [state, tone] : states_) {
    light_nodes(task_diagram, {state}, tone);
  }
  for (const EventId event : events_) {
    light_event(task_diagram, event, event_tone_);
  }
  light_parts(task_diagram, parts_, event_tone_);
  for (const PartId part : IdRange<PartId>(part_states_.size())) {
    place_token(task_diagram, {no_state, no_event, part_states_[part]}, Tone::accent, part);
  }
}

void Highlight::light(Diagram& local_diagram, const LocalTask& local) const {
  for (const Path& path : paths_) {
    light_trace(local_diagram, local.automaton, local_states_of(local, path.start), path.events, path.tone,
                &local.alphabet);
  }
  for (const auto& [state, tone] : states_) {
    light_nodes(local_diagram, local_states_of(local, state), tone);
  }
}

} // namespace laconic::web
