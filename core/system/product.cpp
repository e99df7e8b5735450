#include "../task/product.hpp"

#include "../automata/budget.hpp"
#include "../automata/sequences.hpp"
#include "compose.hpp"
#include "evaluator.hpp"

namespace laconic {
namespace {

/// Fills in the states that are `kept`, in that order, and the transitions, which already use those numbers.
void add_automaton(Model& product, std::span<const Part> parts, const JointStates& states,
                   const std::vector<StateId>& kept, std::vector<Transition> transitions) {
  product.transitions = std::move(transitions);
  product.transition_places.resize(product.transitions.size());
  product.initial = {Automaton::initial};
  add_product_states(product, parts, kept.size(), [&](StateId state) { return states[kept[state]]; });
}

void add_whole(Model& product, std::span<const Part> parts, Expansion expansion) {
  add_automaton(product, parts, expansion.states, all_ids<StateId>(expansion.states.size()),
                std::move(expansion.transitions));
}

class Supervision {
public:
  explicit Supervision(const Model& model)
      : model_(model), whole_(system_of(model)), product_(expand(whole_).value()),
        forward_(product_.states.size(), product_.transitions), backward_(reversed(forward_)),
        cut_(product_.states.size()) {}

  Model run() {
    cut_where_uncontrollable_events_are_stopped();
    while (cut_dead_ends()) {
    }
    if (cut_[Automaton::initial]) {
      refuse({},
             "no supervisor exists: from the start, uncontrollable events can break a rule or lead to where no marked "
             "state can be reached",
             "check the 'uncontrollable' and 'marked' lines");
    }
    std::vector<StateId> kept{Automaton::initial};
    std::vector<StateId> new_id(cut_.size(), no_state);
    new_id[Automaton::initial] = Automaton::initial;
    std::vector<Transition> transitions;
    for (std::size_t index = 0; index < kept.size(); ++index) {
      spend();
      for (const Edge edge : forward_.edges(kept[index])) {
        if (!cut_[edge.target] && new_id[edge.target] == no_state) {
          new_id[edge.target] = id<StateId>(kept.size());
          kept.push_back(edge.target);
        }
        if (!cut_[edge.target]) {
          transitions.push_back({id<StateId>(index), edge.event, new_id[edge.target]});
        }
      }
    }
    Model result = without_automaton(model_);
    add_automaton(result, model_.parts, product_.states, kept, std::move(transitions));
    return result;
  }

  std::size_t product_size() const { return cut_.size(); }

private:
  /// Cuts the state, and every state from which uncontrollable events lead to it.
  void cut(StateId first) {
    cut_[first] = true;
    for (std::vector<StateId> pending{first}; !pending.empty();) {
      const StateId state = pending.back();
      pending.pop_back();
      spend(1 + backward_.edges(state).size());
      for (const Edge edge : backward_.edges(state)) {
        if (model_.traits[edge.event].uncontrollable && !cut_[edge.target]) {
          cut_[edge.target] = true;
          pending.push_back(edge.target);
        }
      }
    }
  }

  void cut_where_uncontrollable_events_are_stopped() {
    const Evaluator plant = whole_.cut_to(whole_.plant());
    std::vector<EventId> possible;
    for (const StateId state : forward_.states()) {
      const JointState members = product_.states[state];
      plant.list_enabled(members, possible);
      if (std::any_of(possible.begin(), possible.end(), [&](EventId event) {
            return model_.traits[event].uncontrollable && !forward_.enables(state, event);
          })) {
        cut(state);
      }
      const auto is_marked = [&](PartId part) { return model_.parts[part].marked[members[part]]; };
      if (std::all_of(whole_.piece().parts.begin(), whole_.piece().parts.end(), is_marked)) {
        marked_.push_back(state);
      }
    }
  }

  /// Returns whether there were any.
  bool cut_dead_ends() {
    std::erase_if(marked_, [this](StateId state) { return cut_[state]; });
    std::vector<bool> can_finish(cut_.size());
    std::vector<StateId> queue = marked_;
    for (const StateId state : queue) {
      can_finish[state] = true;
    }
    for (std::size_t index = 0; index < queue.size(); ++index) {
      spend(1 + backward_.edges(queue[index]).size());
      for (const Edge edge : backward_.edges(queue[index])) {
        if (!cut_[edge.target] && !can_finish[edge.target]) {
          can_finish[edge.target] = true;
          queue.push_back(edge.target);
        }
      }
    }
    bool found = false;
    for (const StateId state : forward_.states()) {
      if (!cut_[state] && !can_finish[state]) {
        cut(state);
        found = true;
      }
    }
    return found;
  }

  const Model& model_;
  Evaluator whole_;
  Expansion product_;
  Automaton forward_;
  Automaton backward_;
  std::vector<bool> cut_;
  std::vector<StateId> marked_;
};

} // namespace

Model multiplied_out(const Model& model) {
  require_sound_parts(model);
  Model product = without_automaton(model);
  add_whole(product, model.parts, expand(Evaluator(system_of(model))).value());
  return product;
}

std::optional<Task> multiplied_out(const Task& task, std::size_t most_states) {
  auto expansion = expand(Evaluator(system_of(task)), most_states);
  if (!expansion) {
    return std::nullopt;
  }
  Model named;
  add_whole(named, task.parts, std::move(*expansion));
  Task product = task;
  product.multiplied_from = task.parts.size();
  product.parts.clear();
  product.rules.clear();
  product.states = std::move(named.states);
  product.marked = std::move(named.marked);
  set_automaton(product, named.transitions);
  return product;
}

Model supervised_product(const Model& model, std::vector<Diagnostic>& notes) {
  require_sound_parts(model);
  Supervision supervision(model);
  Model result = supervision.run();
  notes.push_back({{},
                   "supervision keeps " + std::to_string(result.states.size()) + " of " +
                       counted(supervision.product_size(), "state"),
                   {},
                   Code::note});
  return result;
}

} // namespace laconic
