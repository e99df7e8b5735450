#include "../automata/sequences.hpp"
#include "../formats/task/rule_text.hpp"
#include "../formats/task/variable_lines.hpp"
#include "diagrams.hpp"

namespace laconic {
namespace {

/// All states of a small automaton; of a large one, those in focus and what follows them.
std::vector<StateId> drawn_states(const Automaton& automaton, std::vector<StateId> focus) {
  constexpr std::size_t neighbourhood = 45;
  constexpr std::size_t most_transitions = 500;
  if (automaton.state_count() <= most_drawn_states &&
      (automaton.transition_count() <= most_transitions || automaton.state_count() <= 30)) {
    return all_ids<StateId>(automaton.state_count());
  }
  std::vector<StateId> states;
  // The last states of the focus are kept, because a witness goes wrong at its end.
  for (std::size_t count = 0; count < neighbourhood / 3 && !focus.empty(); ++count, focus.pop_back()) {
    add_once(states, focus.back());
  }
  if (states.empty()) {
    states.push_back(Automaton::initial);
  }
  for (std::size_t index = 0; index < states.size(); ++index) {
    for (const Edge edge : automaton.edges(states[index])) {
      if (states.size() < neighbourhood * 2 / 3) {
        add_once(states, edge.target);
      }
    }
  }
  sort_unique(states);
  return states;
}

/// `source` is the model or the task that has the events. If the automaton is an `agent`'s, what it hears is dashed.
template <class Source, class MakeNode>
Diagram automaton_diagram(const Source& source, const Automaton& automaton, const std::vector<StateId>& focus,
                          MakeNode make_node, AgentId agent = no_agent) {
  const std::vector<StateId> states = drawn_states(automaton, focus);
  Diagram diagram;
  for (const StateId state : states) {
    const std::uint32_t from = diagram.add(make_node(state));
    for (const Edge edge : automaton.edges(state)) {
      const std::uint32_t to = position_in(states, edge.target);
      if (to == no_index) {
        diagram.nodes[from].look.dashed = true;
        continue;
      }
      Look look = owner_look(source.team, edge.event);
      look.dashed = agent != no_agent && !source.team.owned.contains({edge.event, agent});
      Diagram::Arc& arc = diagram.arc(from, to);
      arc.look.dashed = look.dashed && (arc.look.dashed || arc.labels.empty());
      arc.labels.push_back({source.events.text(edge.event), edge.event, look});
    }
  }
  if (states.size() < automaton.state_count()) {
    diagram.caption = "Showing " + std::to_string(states.size()) + " of " + std::to_string(automaton.state_count()) +
                      " states, around " + (focus.empty() ? "the start" : "what is lit") +
                      ". Dashed states have more moves.";
  }
  return diagram;
}

std::optional<Point> stored_position(const std::map<StateId, Point>& positions, StateId state) {
  const auto found = positions.find(state);
  return found == positions.end() ? std::nullopt : std::optional(found->second);
}

/// A variable may have many values, and shows only the one that it has.
Diagram value_diagram(Diagram::Node value) {
  Diagram diagram;
  value.initial = false;
  diagram.add(std::move(value));
  return diagram;
}

Diagram part_diagram(const Model& model, PartId index, StateId focus) {
  const Part& part = model.parts[index];
  if (is_variable(part)) {
    return value_diagram({.label = part.states.text(focus), .key = focus});
  }
  std::vector<Transition> moves = part.transitions;
  const std::vector<GuardedMove> guarded = guarded_moves_of(part, index);
  for (const GuardedMove& one : guarded) {
    moves.push_back(one.move);
  }
  Diagram diagram = automaton_diagram(model, Automaton(part.states.size(), moves), {focus}, [&](StateId state) {
    // A part without a `marked` line has all its states marked, which is not worth a ring around each.
    return Diagram::Node{.label = part.states.text(state),
                         .key = state,
                         .initial = contains(starts_of(part), state),
                         .marked = part.marked[state] && contains(part.marked, false),
                         .position = stored_position(part.positions, state)};
  });
  constexpr std::size_t longest_guard = 40;
  for (const GuardedMove& one : guarded) {
    for (Diagram::Arc& arc : diagram.arcs) {
      for (Diagram::Label& label : arc.labels) {
        if (one.move == Transition{id<StateId>(diagram.nodes[arc.from].key), label.event,
                                   id<StateId>(diagram.nodes[arc.to].key)} &&
            !one.when.is_constant(true)) {
          label.text += " when " + shortened(condition_text(one.when, model.parts), longest_guard);
        }
      }
    }
  }
  return diagram;
}

/// The `on` lines of a variable.
void add_assignments(Diagram& diagram, const Model& model, PartId variable) {
  const std::vector<std::string> lines = is_variable(model.parts[variable])
                                             ? variable_lines(model.parts, variable, model.events)
                                             : std::vector<std::string>(1);
  for (const std::string& line : std::span(lines).subspan(1)) {
    diagram.add({.label = line, .key = no_index, .shape = Diagram::Shape::note});
  }
}

std::string part_title(const Model& model, const Part& part) {
  constexpr std::size_t longest_list = 40;
  if (is_variable(part)) {
    return part.name + " in " + shortened(values_text(part), longest_list);
  }
  std::vector<std::string> blocked;
  for (const EventId event : part.alphabet) {
    if (update_on(part.updates, event) == nullptr &&
        std::none_of(part.transitions.begin(), part.transitions.end(),
                     [event](auto& move) { return move.event == event; })) {
      blocked.push_back(model.events.text(event));
    }
  }
  return (part.role == Role::plant ? "plant " : "part ") + part.name +
         (blocked.empty() ? "" : ", which blocks " + listed(blocked));
}

void light_label(Diagram::Arc& arc, EventId event, Tone tone) {
  for (Diagram::Label& label : arc.labels) {
    if (label.event == event) {
      arc.look.light = label.look.light = tone;
    }
  }
}

} // namespace

Look owner_look(const Team& team, EventId event) {
  const AgentSet owners = team.owned[event];
  return std::popcount(owners) == 1 ? Look{Tone::agent, first_agent(owners)} : Look{};
}

void add_framed(Diagram& diagram, Diagram more, Diagram::Frame frame) {
  const auto first = static_cast<std::uint32_t>(diagram.nodes.size());
  for (Diagram::Node& node : more.nodes) {
    node.frame = static_cast<std::uint32_t>(diagram.frames.size());
    diagram.add(std::move(node));
  }
  for (Diagram::Arc& arc : more.arcs) {
    arc.from += first;
    arc.to += first;
    diagram.arcs.push_back(std::move(arc));
  }
  if (!more.caption.empty()) {
    frame.title += " (" + std::to_string(more.nodes.size()) + " of its states)";
    diagram.caption = "Large automata are shown in part.";
  }
  diagram.frames.push_back(std::move(frame));
}

Diagram parts_diagram(const Model& model, const std::optional<PartSelection>& chosen, std::span<const StateId> states) {
  Diagram diagram;
  for (const PartId index : IdRange<PartId>(model.parts.size())) {
    if (const Part& part = model.parts[index]; !chosen || contains(chosen->parts, index)) {
      add_framed(diagram, part_diagram(model, index, states.empty() ? part.initial : states[index]),
                 {part_title(model, part), index});
    }
  }
  for (const PartId index : IdRange<PartId>(model.parts.size())) {
    if (!chosen || contains(chosen->parts, index)) {
      add_assignments(diagram, model, index);
    }
  }
  for (const std::uint32_t index : IdRange<std::uint32_t>(model.rules.size())) {
    if (!chosen || contains(chosen->rules, index)) {
      diagram.add({.label = rule_text(model.rules[index], model.parts, model.events),
                   .key = index,
                   .shape = Diagram::Shape::note});
    }
  }
  if (chosen && (chosen->parts.size() < model.parts.size() || chosen->rules.size() < model.rules.size())) {
    diagram.caption = "Showing " + std::to_string(chosen->parts.size()) + " of " + counted(model.parts.size(), "part") +
                      (model.rules.empty() ? "."
                                           : " and " + std::to_string(chosen->rules.size()) + " of " +
                                                 counted(model.rules.size(), "rule") + ".");
  }
  return diagram;
}

Diagram model_diagram(const Model& model, const std::vector<StateId>& focus) {
  if (model.states.size() == 0) {
    return parts_diagram(model);
  }
  const Automaton automaton(model.states.size(), model.transitions);
  const std::vector<std::uint32_t> distance = distances_from(automaton, model.initial);
  return automaton_diagram(model, automaton, focus.empty() ? model.initial : focus, [&](StateId state) {
    return Diagram::Node{.label = model.states.text(state),
                         .key = state,
                         .initial = contains(model.initial, state),
                         .marked = model.marked[state],
                         .look = {.tone = distance[state] == no_index ? Tone::muted : Tone::plain},
                         .position = stored_position(model.positions, state)};
  });
}

Diagram task_diagram(const Task& task, const Model* model, const std::vector<StateId>& focus) {
  return automaton_diagram(task, task.automaton, focus, [&](StateId state) {
    Diagram::Node node{task.states.text(state), state, state == Automaton::initial, task.marked[state]};
    if (model != nullptr) {
      node.position = stored_position(model->positions, model->states.find(task.states[state]));
    }
    return node;
  });
}

Diagram local_diagram(const Task& task, const LocalTask& local, AgentId agent, const std::vector<StateId>& focus) {
  const auto make_node = [&](StateId state) {
    const auto is_marked = [&task](StateId at) { return task.marked[at]; };
    // A view whose states are all marked gets no rings, just as a part does not.
    const bool marked = local.marked.empty()
                            ? std::any_of(local.members[state].begin(), local.members[state].end(), is_marked)
                            : local.marked[state] && contains(local.marked, false);
    const Look look{Tone::agent, agent};
    return Diagram::Node{local_state_name(task, local, state), state, state == local.initial, marked, look};
  };
  if (is_variable(local.kind)) {
    return value_diagram(make_node(focus.empty() ? local.initial : focus.front()));
  }
  Diagram diagram = automaton_diagram(task, local.automaton, focus, make_node, agent);
  // Two sets of states are named alike if they start with the same one.
  std::map<std::string, std::size_t> uses;
  for (Diagram::Node& node : diagram.nodes) {
    const std::size_t use = ++uses[node.label];
    node.label += use > 1 ? " (" + std::to_string(use) + ")" : "";
  }
  return diagram;
}

Diagram agent_diagram(const Task& task, const LocalSystems& locals, AgentId agent, std::span<const StateId> states) {
  const Model guarded = locals.has_guards(agent) ? local_model_with_guards(task, locals, agent) : Model();
  Diagram diagram;
  for (const std::uint32_t index : IdRange<std::uint32_t>(locals.views.size())) {
    if (const LocalTask& view = locals.views[index]; view.agent == agent) {
      Diagram own =
          local_diagram(task, view, agent, states.empty() ? std::vector<StateId>() : std::vector{states[index]});
      if (view.title.empty()) {
        return own;
      }
      // Guards call a view by the name that it has as a part.
      add_framed(diagram, std::move(own),
                 {guarded.parts.empty() ? view.title : guarded.parts[diagram.frames.size()].name, index});
    }
  }
  for (const PartId index : IdRange<PartId>(guarded.parts.size())) {
    add_assignments(diagram, guarded, index);
  }
  for (const Rule& rule : guarded.rules) {
    diagram.add({.label = rule_text(rule, guarded.parts, guarded.events), .shape = Diagram::Shape::note});
  }
  return diagram;
}

Diagram team_diagram(const Task& task, const TeamGraph& graph) {
  Diagram diagram;
  for (const TeamGraph::State& state : graph.states) {
    Diagram::Node& node = diagram.nodes.emplace_back();
    node.key = static_cast<std::uint32_t>(diagram.nodes.size() - 1);
    node.initial = node.key == 0;
    node.label = state.task_states.empty()
                     ? "×"
                     : task.states.text(state.task_states.front()) + (state.task_states.size() > 1 ? "+" : "");
    node.look.tone = state.task_states.empty() ? Tone::danger : (state.blocked.empty() ? Tone::plain : Tone::warning);
    node.badge = state.blocked.empty() ? "" : "!";
  }
  for (const TeamGraph::Arc& move : graph.arcs) {
    const EventId event = move.transition.event;
    Diagram::Arc& arc = diagram.arc(move.transition.source, move.transition.target);
    if (move.illegal) {
      arc.look.tone = Tone::danger;
      arc.look.dashed = true;
    }
    arc.labels.push_back({task.events.text(event), event, move.illegal ? arc.look : owner_look(task.team, event)});
  }
  diagram.caption =
      graph.complete ? "" : "Showing the " + std::to_string(graph.states.size()) + " states nearest the start.";
  return diagram;
}

std::vector<StateId> light_trace(Diagram& diagram, const Automaton& automaton, std::vector<StateId> start,
                                 const Trace& trace, Tone tone, const std::vector<EventId>* alphabet) {
  for (const EventId event : trace) {
    if (alphabet != nullptr && !contains(*alphabet, event)) {
      continue;
    }
    for (Diagram::Arc& arc : diagram.arcs) {
      for (Diagram::Label& label : arc.labels) {
        if (label.event == event && contains(start, diagram.nodes[arc.from].key)) {
          arc.look.light = label.look.light = tone;
        }
      }
    }
    std::vector<StateId> next;
    for (const StateId state : start) {
      for (const Edge edge : automaton.edges(state, event)) {
        next.push_back(edge.target);
      }
    }
    sort_unique(next);
    start = std::move(next);
  }
  return start;
}

void light_nodes(Diagram& diagram, const std::vector<StateId>& keys, Tone tone) {
  for (Diagram::Node& node : diagram.nodes) {
    node.look.light = contains(keys, node.key) ? tone : node.look.light;
  }
}

void light_parts(Diagram& diagram, const PartSelection& selection, Tone tone) {
  for (Diagram::Frame& frame : diagram.frames) {
    frame.look.light = contains(selection.parts, frame.key) ? tone : frame.look.light;
  }
  for (Diagram::Node& node : diagram.nodes) {
    node.look.light =
        node.shape == Diagram::Shape::note && contains(selection.rules, node.key) ? tone : node.look.light;
  }
}

void place_token(Diagram& diagram, Transition move, Tone tone, std::uint32_t frame) {
  const auto is = [&](const Diagram::Node& node, StateId state) {
    return node.key == state && node.shape == Diagram::Shape::state &&
           (node.frame == no_index || diagram.frames[node.frame].key == frame);
  };
  for (Diagram::Node& node : diagram.nodes) {
    if (is(node, move.target)) {
      node.look.filled = true;
      node.look.tone = node.look.tone == Tone::agent && tone != Tone::danger ? Tone::agent : tone;
    }
  }
  for (Diagram::Arc& arc : diagram.arcs) {
    if (move.event != no_event && is(diagram.nodes[arc.from], move.source) && is(diagram.nodes[arc.to], move.target)) {
      light_label(arc, move.event, Tone::accent);
    }
  }
}

void light_event(Diagram& diagram, EventId event, Tone tone) {
  for (Diagram::Arc& arc : diagram.arcs) {
    light_label(arc, event, tone);
  }
}

} // namespace laconic
