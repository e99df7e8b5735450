#include "../automata/sequences.hpp"
#include "diagrams.hpp"

namespace laconic {
namespace {

/// All states of a small automaton; of a large one, those in focus and what follows them.
std::vector<StateId> drawn_states(const Automaton& automaton, std::vector<StateId> focus) {
  constexpr std::size_t neighbourhood = 30;
  constexpr std::size_t most_transitions = 500;
  std::vector<StateId> states;
  if (automaton.state_count() <= most_drawn_states &&
      (automaton.transition_count() <= most_transitions || automaton.state_count() <= neighbourhood)) {
    for (const StateId state : automaton.states()) {
      states.push_back(state);
    }
    return states;
  }
  // The end of a witness is where it goes wrong, so that is where the room goes.
  for (std::size_t count = 0; count < neighbourhood / 2 && !focus.empty(); ++count, focus.pop_back()) {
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

template <class MakeNode, class MakeLabel>
Diagram automaton_diagram(const Automaton& automaton, const std::vector<StateId>& focus, MakeNode make_node,
                          MakeLabel make_label) {
  const std::vector<StateId> states = drawn_states(automaton, focus);
  Diagram diagram;
  for (const StateId state : states) {
    const auto from = static_cast<std::uint32_t>(diagram.nodes.size());
    diagram.nodes.push_back(make_node(state));
    for (const Edge edge : automaton.edges(state)) {
      const auto target = std::lower_bound(states.begin(), states.end(), edge.target);
      if (target == states.end() || *target != edge.target) {
        diagram.nodes.back().look.dashed = true;
        continue;
      }
      Diagram::Arc& arc = diagram.arc(from, static_cast<std::uint32_t>(target - states.begin()));
      arc.labels.push_back(make_label(edge.event));
      arc.look.dashed = arc.labels.back().look.dashed && (arc.look.dashed || arc.labels.size() == 1);
    }
  }
  if (states.size() < automaton.state_count()) {
    diagram.caption = "Showing " + std::to_string(states.size()) + " of " + std::to_string(automaton.state_count()) +
                      " states, around " + (focus.empty() ? "the start" : "what is lit") + ". Dashed states go on.";
  }
  return diagram;
}

std::optional<Point> stored_position(const Model& model, StateId state) {
  const auto found = model.positions.find(state);
  return found == model.positions.end() ? std::nullopt : std::optional(found->second);
}

} // namespace

Look owner_look(const Team& team, EventId event) {
  Look look;
  if (std::popcount(team.owned[event]) == 1) {
    look.tone = Tone::agent;
    look.agent = first_agent(team.owned[event]);
  }
  return look;
}

Diagram model_diagram(const Model& model) {
  const Automaton automaton(model.states.size(), model.transitions);
  const std::vector<std::uint32_t> distance = distances_from(automaton, model.initial);
  return automaton_diagram(
      automaton, model.initial,
      [&](StateId state) {
        Look look;
        look.tone = distance[state] == no_index ? Tone::muted : Tone::plain;
        return Diagram::Node{model.states.text(state),     state, contains(model.initial, state),
                             model.marked[state],          look,  {},
                             stored_position(model, state)};
      },
      [&](EventId event) {
        return Diagram::Label{model.events.text(event), event, owner_look(model.team, event)};
      });
}

Diagram task_diagram(const Task& task, const Model* model, const std::vector<StateId>& focus) {
  return automaton_diagram(
      task.automaton, focus,
      [&](StateId state) {
        return Diagram::Node{task.states.text(state),
                             state,
                             state == Automaton::initial,
                             task.marked[state],
                             {},
                             {},
                             model == nullptr ? std::nullopt
                                              : stored_position(*model, model->states.find(task.states[state]))};
      },
      [&](EventId event) {
        return Diagram::Label{task.events.text(event), event, owner_look(task.team, event)};
      });
}

Diagram local_diagram(const Task& task, const LocalTask& local, AgentId agent, const std::vector<StateId>& focus) {
  return automaton_diagram(
      local.automaton, focus,
      [&](StateId state) {
        const std::vector<StateId>& members = local.members[state];
        const bool marked =
            std::any_of(members.begin(), members.end(), [&task](StateId at) { return task.marked[at]; });
        Look look{Tone::agent, agent};
        return Diagram::Node{
            local_state_name(task, local, state), state, state == Automaton::initial, marked, look, {}, {}};
      },
      [&](EventId event) {
        Look look = owner_look(task.team, event);
        look.dashed = !task.team.owned.contains({event, agent});
        return Diagram::Label{task.events.text(event), event, look};
      });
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

void light_event(Diagram& diagram, EventId event, Tone tone) {
  for (Diagram::Arc& arc : diagram.arcs) {
    for (Diagram::Label& label : arc.labels) {
      if (label.event == event) {
        arc.look.light = label.look.light = tone;
      }
    }
  }
}

} // namespace laconic
