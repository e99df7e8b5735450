#include "pieces.hpp"

#include "../automata/budget.hpp"
#include "../automata/disjoint_sets.hpp"
#include "../automata/limits.hpp"
#include "../automata/sequences.hpp"
#include "forbidden.hpp"
#include "product.hpp"

namespace laconic {
namespace {

struct Pieces {
  /// `no_index` for a state on no transition.
  std::vector<std::uint32_t> of_state;
  /// The index of each piece's first transition. Pieces are numbered in this order.
  std::vector<std::size_t> first_transition;
};

Pieces pieces_of(const Model& model) {
  DisjointSets<StateId> sets(model.states.size());
  for (const auto* moves : {&model.transitions, &model.forbidden_moves}) {
    for (const Transition& move : *moves) {
      spend();
      sets.join(move.source, move.target);
    }
  }
  Pieces pieces{std::vector<std::uint32_t>(model.states.size(), no_index), {}};
  for (std::size_t index = 0; index < model.transitions.size(); ++index) {
    if (std::uint32_t& piece = pieces.of_state[sets.root(model.transitions[index].source)]; piece == no_index) {
      piece = static_cast<std::uint32_t>(pieces.first_transition.size());
      pieces.first_transition.push_back(index);
    }
  }
  for (const StateId state : model.states.ids()) {
    pieces.of_state[state] = pieces.of_state[sets.root(state)];
  }
  return pieces;
}

std::string piece_name(const Model& model, const Model& piece, std::size_t number) {
  AgentSet owners = piece.transitions.empty() ? 0 : model.team.everyone();
  for (const Transition& move : piece.transitions) {
    owners &= model.team.owned[move.event];
  }
  return owners != 0 ? model.team.agents.text(first_agent(owners)) : "Part" + std::to_string(number);
}

} // namespace

std::optional<Diagnostic> find_separate_pieces(const Model& model) {
  const Pieces pieces = pieces_of(model);
  if (pieces.first_transition.size() < 2 || model.initial.empty()) {
    return std::nullopt;
  }
  const std::uint32_t kept = pieces.of_state[model.initial.front()];
  std::vector<std::string> starts;
  Place place;
  for (const std::size_t index : pieces.first_transition) {
    if (const StateId start = model.transitions[index].source; pieces.of_state[start] != kept) {
      place = starts.empty() ? model.state_places[start] : place;
      starts.push_back(cited(model.states[start]));
    }
  }
  std::vector<bool> is_listed(model.events.size());
  std::vector<std::string> events;
  for (const Transition& move : model.transitions) {
    if (pieces.of_state[move.source] != kept && !is_listed[move.event]) {
      is_listed[move.event] = true;
      events.push_back(cited(model.events[move.event]));
    }
  }
  const bool one = starts.size() == 1;
  return Diagnostic{place,
                    "the task falls into " + std::to_string(pieces.first_transition.size()) + " separate pieces, and " +
                        (one ? "the one that starts at " : "those that start at ") + listed(starts, "and", 4) +
                        (one ? " is" : " are") + " left out, with " + (one ? "its" : "their") + " moves on " +
                        listed(events, "and", 6),
                    "if the pieces run side by side, read them as parts", Code::separate_pieces};
}

Model pieces_as_parts(const Model& model) {
  const Pieces pieces = pieces_of(model);
  limits::automata.enforce(pieces.first_transition.size(), "the number of pieces");
  std::vector<Model> automata(std::max<std::size_t>(1, pieces.first_transition.size()));
  const auto automaton_of = [&](StateId state) -> Model& {
    return automata[pieces.of_state[state] == no_index ? 0 : pieces.of_state[state]];
  };
  std::vector<StateId> new_id;
  for (const StateId state : model.states.ids()) {
    spend();
    new_id.push_back(automaton_of(state).add_state(model.states[state], model.state_places[state]));
    automaton_of(state).marked.back() = model.marked[state];
  }
  for (std::size_t index = 0; index < model.transitions.size(); ++index) {
    const Transition move = model.transitions[index];
    automaton_of(move.source)
        .add_transition({new_id[move.source], move.event, new_id[move.target]}, model.transition_places[index]);
  }
  for (const Transition move : model.forbidden_moves) {
    automaton_of(move.source).forbidden_moves.push_back({new_id[move.source], move.event, new_id[move.target]});
  }
  for (const StateId state : model.forbidden_states) {
    automaton_of(state).forbidden_states.push_back(new_id[state]);
  }
  for (const auto& [state, point] : model.positions) {
    automaton_of(state).positions[new_id[state]] = point;
  }
  for (const StateId state : model.initial) {
    Model& automaton = automaton_of(state);
    if (!automaton.initial.empty()) {
      refuse(model.state_places[state],
             "both " + cited(automaton.states[automaton.initial.front()]) + " and " + cited(model.states[state]) +
                 " are initial states of one piece",
             "keep one of them");
    }
    automaton.initial = {new_id[state]};
  }

  Model whole = without_automaton(model);
  Names<PartId> names;
  for (Model& automaton : automata) {
    append(whole.rules, forbid_by_rules(automaton, id<PartId>(whole.parts.size())));
    automaton.title = names.text(names.add(names.unused(piece_name(model, automaton, names.size() + 1))));
    automaton.role = Role::plant;
    automaton.initial.resize(1, automaton.transitions.empty() ? StateId{0} : automaton.transitions.front().source);
    const bool has_markings = contains(automaton.marked, true);
    if (!has_markings) {
      automaton.marked.flip();
    }
    const Place place = automaton.state_places.at(automaton.initial.front());
    whole.parts.push_back(part_from(std::move(automaton), {}));
    whole.parts.back().place = place;
    whole.parts.back().has_markings = has_markings;
  }
  return whole;
}

} // namespace laconic
