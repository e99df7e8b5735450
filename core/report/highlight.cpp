#include "highlight.hpp"

#include "../automata/search_tree.hpp"
#include "../automata/sequences.hpp"

namespace laconic {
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

} // namespace

Highlight::Highlight(const Task& task, const Cause& cause) : task_(&task) {
  std::visit([this](const auto& reason) { this->add(reason); }, cause);
}

Highlight Highlight::events_of(const Step& step) {
  Highlight lit;
  if (step.kind == Step::Kind::bound || step.subject.event != no_event) {
    lit.events = step.kind == Step::Kind::bound ? step.events : std::vector{step.subject.event};
    lit.tone = step.kind == Step::Kind::drop ? Tone::warning : Tone::accent;
  }
  return lit;
}

Highlight::Highlight(const Task& task, const Step& step)
    : Highlight(step.kind == Step::Kind::branch ? Highlight() : events_of(step)) {
  task_ = &task;
  if (step.kind == Step::Kind::branch) {
    paths_ = {{step.state, branch_to(step.state, step.sibling, step.common), Tone::second},
              {step.state, branch_to(step.state, step.subject.event, step.common), Tone::accent}};
    states_ = {{step.state, Tone::accent}};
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
  for (const auto& [order, look] :
       {std::pair(Trace{pair.second, pair.first}, first_leads ? Tone::second : Tone::accent),
        std::pair(Trace{pair.first, pair.second}, Tone::accent)}) {
    if (task_->automaton.enables(state, order.front())) {
      paths_.push_back({state, order, look});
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
  paths_ = {{Automaton::initial, witness.trace, Tone::accent}, {end, {witness.event}, tone_of(witness)}};
  states_ = {{end, tone_of(witness)}};
  if (witness.kind == Witness::Kind::extra) {
    illegal_ = {end, witness.event, no_state};
  }
}

std::vector<StateId> Highlight::focus() const {
  std::vector<StateId> states = part_states;
  for (const Path& path : paths_) {
    StateId state = path.start;
    for (std::size_t index = 0; state != no_state; ++index) {
      states.push_back(state);
      state = index < path.events.size() ? task_->automaton.next(state, path.events[index]) : no_state;
    }
  }
  if (states.empty() && !events.empty()) {
    for (const StateId state : task_->automaton.states()) {
      if (task_->automaton.enables(state, events.front())) {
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
  for (const auto& [state, look] : states_) {
    light_nodes(task_diagram, {state}, look);
  }
  for (Diagram::Node& node : task_diagram.nodes) {
    if (illegal_ && node.key == illegal_->source) {
      node.stray = {task_->events.text(illegal_->event),
                    illegal_->event,
                    {.tone = Tone::danger, .light = Tone::danger},
                    "forbidden"};
    }
  }
  for (const EventId event : events) {
    light_event(task_diagram, event, tone);
  }
  light_parts(task_diagram, parts, tone);
  for (const PartId part : IdRange<PartId>(part_states.size())) {
    place_token(task_diagram, {no_state, no_event, part_states[part]}, Tone::accent, part);
  }
}

void Highlight::light(Diagram& local_diagram, const LocalTask& local) const {
  for (const Path& path : paths_) {
    light_trace(local_diagram, local.automaton, local_states_of(local, path.start), path.events, path.tone,
                &local.alphabet);
  }
  for (const auto& [state, look] : states_) {
    light_nodes(local_diagram, local_states_of(local, state), look);
  }
}

} // namespace laconic
